"""Every cell that Z-71.2-34 prints in Tabelle 2, Tabelle 3, Anlage 1 and Anlage 6."""

import pytest

from apps.engineering.z_71_2_34.wall import CALCULATOR
from apps.engineering.z_71_2_34.wall.equations import kappa

WALL = {**CALCULATOR.example, "concrete_class": "C20/25", "clear_height_m": 2.5, "fill_height_m": 2}

ALPHAS = (1, 1.1, 1.2, 1.4, 1.6, 1.8, 2, 2.5, 3)
# By β: φ_e, k_x and k_y for each α, then k_y for α = ∞.
TABELLE_2 = {
    1.0: (
        (0.50, 0.59, 0.67, 0.79, 0.87, 0.91, 0.94, 0.98, 0.99),
        (16.00, 17.92, 20.49, 27.67, 37.77, 51.10, 68.00, 128.20, 218.67),
        (16.00, 13.46, 11.86, 10.08, 9.22, 8.76, 8.50, 8.20, 8.10),
        8.00,
    ),
    0.9: (
        (0.51, 0.60, 0.68, 0.80, 0.87, 0.91, 0.94, 0.98, 0.99),
        (16.20, 18.18, 20.83, 28.20, 38.57, 52.24, 69.56, 131.25, 223.94),
        (16.13, 13.60, 12.00, 10.24, 9.38, 8.92, 8.66, 8.37, 8.26),
        8.16,
    ),
    0.8: (
        (0.52, 0.62, 0.70, 0.81, 0.88, 0.92, 0.95, 0.98, 0.99),
        (16.82, 19.02, 21.92, 29.93, 41.15, 55.91, 74.60, 141.08, 240.93),
        (16.55, 14.06, 12.48, 10.73, 9.88, 9.43, 9.17, 8.88, 8.78),
        8.68,
    ),
    0.7: (
        (0.56, 0.65, 0.72, 0.83, 0.89, 0.93, 0.95, 0.98, 0.99),
        (18.04, 20.63, 24.01, 33.26, 46.12, 62.99, 84.31, 160.05, 273.70),
        (17.36, 14.92, 13.37, 11.66, 10.84, 10.39, 10.14, 9.86, 9.76),
        9.66,
    ),
    0.6: (
        (0.60, 0.69, 0.76, 0.85, 0.91, 0.94, 0.96, 0.98, 0.99),
        (20.18, 23.48, 27.71, 39.13, 54.88, 75.46, 101.42, 193.47, 331.45),
        (18.79, 16.43, 14.93, 13.28, 12.47, 12.05, 11.80, 11.53, 11.43),
        11.34,
    ),
    0.5: (
        (0.67, 0.75, 0.81, 0.88, 0.93, 0.95, 0.97, 0.99, 0.99),
        (24.00, 28.57, 34.31, 49.62, 70.54, 97.76, 132.00, 253.20, 434.67),
        (21.33, 19.08, 17.65, 16.07, 15.31, 14.90, 14.67, 14.40, 14.31),
        14.22,
    ),
}
TABELLE_3 = {
    0.10: (21.0, 31.5, 42.0, 52.5, 63.0),
    0.15: (30.5, 45.7, 60.9, 76.1, 91.4),
    0.20: (39.2, 58.8, 78.4, 98.0, 117.6),
    0.25: (47.3, 70.9, 94.5, 118.1, 141.8),
    0.30: (54.6, 81.9, 109.2, 136.5, 163.8),
}
ANLAGE_1 = {
    0.15: (170, 140, 118, 100),
    0.175: (269, 223, 187, 159),
    0.20: (402, 332, 279, 238),
    0.24: (695, 574, 483, 411),
    0.30: (1357, 1122, 943, 803),
}
ANLAGE_6 = {
    0.05: 0.2, 0.1: 0.2, 0.15: 0.336, 0.2: 0.432, 0.25: 0.507, 0.3: 0.568, 0.35: 0.620,
    0.4: 0.664, 0.45: 0.704, 0.5: 0.739, 0.55: 0.771, 0.6: 0.8, 1.0: 0.8,
}  # fmt: skip


def values(**changes):
    return CALCULATOR.run({**WALL, **changes}).values


@pytest.mark.parametrize("beta", TABELLE_2)
def test_tabelle_2_two_way(beta):
    shares, k_x, k_y, _ = TABELLE_2[beta]
    row = [values(spanning="two-way", length_m=2.5 * alpha, fill_height_m=2.5 * beta) for alpha in ALPHAS]
    assert [cell["vertical_share"] for cell in row] == pytest.approx(shares, abs=0.00501)
    assert [cell["k_x"] for cell in row] == pytest.approx(k_x, abs=0.00501)
    assert [cell["k_y"] for cell in row] == pytest.approx(k_y, abs=0.00501)


@pytest.mark.parametrize("beta", TABELLE_2)
def test_tabelle_2_one_way(beta):
    cell = values(fill_height_m=2.5 * beta)
    assert (cell["vertical_share"], cell["k_y"]) == pytest.approx((1, TABELLE_2[beta][3]), abs=0.005)


@pytest.mark.parametrize("thickness", TABELLE_3)
def test_tabelle_3(thickness):
    row = [values(thickness_m=thickness, f_eq_ctk_2_mpa=strength) for strength in (0.4, 0.6, 0.8, 1.0, 1.2)]
    assert [cell["shear_resistance_kn_per_m"] for cell in row] == pytest.approx(TABELLE_3[thickness], abs=0.0501)


@pytest.mark.parametrize("thickness", ANLAGE_1)
def test_anlage_1(thickness):
    """The equation of 3.2.3.4 gives up to 0.7 % more than the table prints."""
    row = [values(thickness_m=thickness, clear_height_m=height) for height in (2.0, 2.2, 2.4, 2.6)]
    assert [cell["critical_axial_load_kn_per_m"] for cell in row] == pytest.approx(ANLAGE_1[thickness], rel=0.007)


def test_anlage_6():
    assert [kappa(tension_area_m2=area) for area in ANLAGE_6] == pytest.approx(list(ANLAGE_6.values()), abs=0.0005)


def test_worked_example_of_3_2_3_2():
    """A 20 cm wall needs 3.17 m for A_ct = 0.38 m², and from there on weak fibres do not govern."""
    long = values(thickness_m=0.2, length_m=3.17)
    assert long["tension_area_m2"] == pytest.approx(0.38, abs=0.001)
    assert "weak_fibre_f_eq_ctk_2_mpa" not in long
    assert "weak_fibre_f_eq_ctk_2_mpa" in values(thickness_m=0.2, length_m=3.05)
