"""The statistics of a series of test beams. Z-71.2-34, Anlage 7, equations (2) to (5) and (15) to (23)."""

from decimal import Decimal

LEAST_BEAMS = 3
DEVIATION_FLOOR_MPA = Decimal("0.5")
MOST_BEAMS_WITH_FLOOR = 5
FRACTILE_FACTOR = Decimal("1.645")
TENSILE_FACTOR_1 = Decimal("0.45")
TENSILE_FACTOR_2 = Decimal("0.37")
LEAST_MEAN_TENSILE_MPA = Decimal("0.4")

# Student's t in hundredths, by the number of beams.
PRINTED_T_10 = {3: 189, 4: 164, 5: 153, 6: 148, 8: 142, 10: 138, 12: 136, 15: 134, 20: 133, 25: 132, 30: 131}


def t_10(*, count: int) -> Decimal:
    """Student's one-sided 10 % value for count - 1 degrees of freedom: as printed, or else exact."""
    if count in PRINTED_T_10:
        return Decimal(PRINTED_T_10[count]) / 100
    from scipy.special import stdtrit

    return Decimal(f"{stdtrit(count - 1, 0.9):.9f}")


def has_floor(*, count: int) -> bool:
    return count <= MOST_BEAMS_WITH_FLOOR


def counted_deviation_mpa(*, deviation_mpa: Decimal, count: int) -> Decimal:
    """Equation (17), for the equivalent strengths only."""
    return max(deviation_mpa, DEVIATION_FLOOR_MPA) if has_floor(count=count) else deviation_mpa


def confidence_margin_mpa(*, deviation_mpa: Decimal, count: int) -> Decimal:
    return deviation_mpa * t_10(count=count) / Decimal(count).sqrt()


def population_mean_mpa(*, mean_mpa: Decimal, deviation_mpa: Decimal, count: int) -> Decimal:
    """Equations (2) and (15)."""
    return mean_mpa - confidence_margin_mpa(deviation_mpa=deviation_mpa, count=count)


def population_deviation_mpa(*, mean_mpa: Decimal, deviation_mpa: Decimal, count: int) -> Decimal:
    """Equations (5) and (19). The mean must be positive."""
    return deviation_mpa * (1 + confidence_margin_mpa(deviation_mpa=deviation_mpa, count=count) / mean_mpa)


def characteristic_mpa(*, population_mean_mpa: Decimal, population_deviation_mpa: Decimal) -> Decimal:
    """Equations (4) and (18)."""
    return population_mean_mpa - FRACTILE_FACTOR * population_deviation_mpa


def mean_needed_mpa(*, deviation_mpa: Decimal, count: int, required_f_eq_ctk_2_mpa: Decimal | None) -> Decimal:
    """The least series mean of f_eq,II that gives f_eq,ctm,II = 0.4 and the required f_eq,ctk,II.

    Equation (18), multiplied by the mean, is a quadratic in the mean.
    """
    margin = confidence_margin_mpa(deviation_mpa=deviation_mpa, count=count)
    for_minimum = LEAST_MEAN_TENSILE_MPA / TENSILE_FACTOR_2 + margin
    if required_f_eq_ctk_2_mpa is None:
        return for_minimum
    spread = FRACTILE_FACTOR * deviation_mpa
    half = (required_f_eq_ctk_2_mpa / TENSILE_FACTOR_2 + margin + spread) / 2
    return max(for_minimum, half + (half**2 + spread * margin).sqrt())


def beams_needed(*, mean_mpa: Decimal, deviation_mpa: Decimal, required_f_eq_ctk_2_mpa: Decimal | None) -> int | None:
    """The smallest series size with a printed t at which this mean and measured deviation are enough."""
    for count in PRINTED_T_10:
        counted = counted_deviation_mpa(deviation_mpa=deviation_mpa, count=count)
        needed = mean_needed_mpa(deviation_mpa=counted, count=count, required_f_eq_ctk_2_mpa=required_f_eq_ctk_2_mpa)
        if mean_mpa >= needed:
            return count
    return None
