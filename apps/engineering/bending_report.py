"""The working of a bending design, as every reinforced section shows it."""

from apps.engineering.bending import MU_LIMIT, PARABOLA_END_PERMILLE, Bending, alpha_r, f_cd_mpa, k_a
from apps.engineering.calculator import Clause, Sheet, Verdict
from apps.engineering.reinforcement import F_YD_MPA
from apps.engineering.text import Text, number, telling_digits

_OVERLOADED = Text(
    "μ_Eds = {mu} > μ_lim = {limit}: the compression zone cannot carry the moment, whatever the bars.",
    "μ_Eds = {mu} > μ_lim = {limit}: Die Druckzone trägt das Moment nicht, gleich mit welcher Bewehrung.",
)


def write_strengths(sheet: Sheet, *, f_ck_mpa: float, clause: Clause) -> None:
    sheet.let("f_ck", f_ck_mpa)
    label = Text("Design strength of the concrete", "Bemessungswert der Betondruckfestigkeit")
    sheet.step("f_cd_mpa", label, "f_cd = 0.85 · {f_ck}/1.5", f_cd_mpa(f_ck_mpa=f_ck_mpa), clause=clause, unit="N/mm²")
    write_yield_strength(sheet, clause=clause)


def write_yield_strength(sheet: Sheet, *, clause: Clause) -> None:
    label = Text("Design yield strength, BSt 500 S", "Bemessungswert der Streckgrenze, BSt 500 S")
    sheet.step("f_yd_mpa", label, "f_yd = 500/1.15", F_YD_MPA, clause=clause, unit="N/mm²", digits=1)


def write_bending(sheet: Sheet, bending: Bending, *, prefix: str, steel_name: str, clause: Clause) -> None:
    """The sheet must know M_Ed, N_Ed, b, h, d, f_cd and f_yd. Step names start with `prefix`."""

    def step(name: str, label: Text, equation: str, value: float, unit: str = "", digits: int = 3) -> None:
        sheet.step(prefix + name, label, equation, value, clause=clause, unit=unit, digits=digits)

    about_bars = "{M_Ed} + {N_Ed} · ({d} - {h}/2)"
    step(
        "moment_about_bars_knm_per_m",
        Text("Moment about the bars", "Moment um die Bewehrungslage"),
        f"M_Eds = {about_bars}" if bending.moment_about_bars_knm_per_m else f"M_Eds = max({about_bars}; 0)",
        bending.moment_about_bars_knm_per_m,
        "kNm/m",
        2,
    )
    label = Text("Relative moment", "Bezogenes Moment")
    step("relative_moment", label, "μ_Eds = {M_Eds}/(1000 · {b} · {d}² · {f_cd})", bending.mu, digits=4)
    if bending.steel_cm2_per_m is None:
        return
    strains = bending.strains
    strain = strains.concrete_permille
    parabola = strain <= PARABOLA_END_PERMILLE
    label = Text(
        "Concrete strain, iterated until μ_Rds equals μ_Eds (at most 3.5 ‰)",
        "Betonstauchung, iteriert bis μ_Rds gleich μ_Eds ist (höchstens 3,5 ‰)",
    )
    step("concrete_strain_permille", label, "ε_c", strain, "‰")
    label = Text("Steel strain (at most 25 ‰)", "Stahldehnung (höchstens 25 ‰)")
    step("steel_strain_permille", label, "ε_s", strains.steel_permille, "‰", 2)
    label = Text("Relative depth of the compression zone", "Bezogene Druckzonenhöhe")
    step("compression_zone_ratio", label, "ξ = {ε_c}/({ε_c} + {ε_s})", strains.xi, digits=4)
    step(
        "stress_block_fullness",
        Text("Fullness of the parabola-rectangle", "Völligkeitsbeiwert des Parabel-Rechteck-Diagramms"),
        "α_R = {ε_c}/2 - {ε_c}²/12" if parabola else "α_R = 1 - 2/(3 · {ε_c})",
        alpha_r(concrete_strain_permille=strain),
    )
    step(
        "stress_block_centroid",
        Text("Position of the compressive force", "Höhenbeiwert der Betondruckkraft"),
        "k_a = (8 - {ε_c})/(24 - 4 · {ε_c})"
        if parabola
        else "k_a = (3 · {ε_c}² - 4 · {ε_c} + 2)/(6 · {ε_c}² - 4 · {ε_c})",
        k_a(concrete_strain_permille=strain),
    )
    label = Text("Relative moment resisted", "Aufnehmbares bezogenes Moment")
    step("relative_resistance", label, "μ_Rds = {α_R} · {ξ} · (1 - {k_a} · {ξ})", strains.mu, digits=4)
    label = Text("Lever arm", "Innerer Hebelarm")
    step("lever_arm_m", label, "z = {d} · (1 - {k_a} · {ξ})", bending.lever_arm_m, "m", 4)
    sheet.step(
        steel_name,
        Text("Steel required", "Erforderliche Bewehrung"),
        "a_s,req = max(10 · ({M_Eds}/{z} - {N_Ed})/{f_yd}; 0)",
        bending.steel_cm2_per_m,
        clause=clause,
        unit="cm²/m",
    )


def check_bending(
    sheet: Sheet, name: str, label: Text, bending: Bending, *, provided_cm2_per_m: float, clause: Clause
) -> None:
    if bending.steel_cm2_per_m is None:
        digits = telling_digits(bending.mu, MU_LIMIT, 3)
        reason = _OVERLOADED.format(mu=number(bending.mu, digits), limit=number(MU_LIMIT, digits))
        sheet.check(name, label, Verdict.FAIL, reason, clause=clause, utilisation=bending.mu / MU_LIMIT)
    else:
        demand, limit = ("a_s,req", bending.steel_cm2_per_m), ("a_s,prov", provided_cm2_per_m)
        sheet.at_most(name, label, demand, limit, clause=clause, unit="cm²/m")
