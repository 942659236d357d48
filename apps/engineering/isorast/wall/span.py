"""The wall as a beam pinned at foot and head. Heights count from the foot."""

from dataclasses import dataclass
from functools import cached_property


@dataclass(frozen=True)
class Span:
    """Soil and water are triangles with these ordinates at the foot. `uniform` acts over the fill, wind above it."""

    length_m: float
    fill_m: float
    groundwater_m: float
    soil_kn_per_m2: float
    water_kn_per_m2: float
    uniform_kn_per_m2: float
    wind_kn_per_m2: float

    def pressure_kn_per_m2(self, height_m: float) -> float:
        if height_m > self.fill_m or not self.fill_m:
            return self.wind_kn_per_m2
        return self.uniform_kn_per_m2 + sum(ordinate for ordinate, _ in self._triangles_above(height_m))

    @cached_property
    def head_reaction_kn_per_m(self) -> float:
        return self._moment_of_load_above(0) / self.length_m

    @property
    def foot_reaction_kn_per_m(self) -> float:
        return self.shear_kn_per_m(0)

    def shear_kn_per_m(self, height_m: float) -> float:
        """Positive at the foot."""
        triangles = sum(ordinate * rest / 2 for ordinate, rest in self._triangles_above(height_m))
        uniform = self.uniform_kn_per_m2 * max(self.fill_m - height_m, 0)
        wind = self.wind_kn_per_m2 * (self.length_m - max(self.fill_m, height_m))
        return triangles + uniform + wind - self.head_reaction_kn_per_m

    def moment_knm_per_m(self, height_m: float) -> float:
        """Positive with tension on the inner face."""
        return self.head_reaction_kn_per_m * (self.length_m - height_m) - self._moment_of_load_above(height_m)

    @cached_property
    def peak_height_m(self) -> float:
        """Where the shear is nil. It only falls towards the head, so bisection finds the place."""
        low, high = 0.0, self.length_m
        for _ in range(30):
            middle = (low + high) / 2
            low, high = (middle, high) if self.shear_kn_per_m(middle) > 0 else (low, middle)
        return high

    @property
    def peak_moment_knm_per_m(self) -> float:
        return self.moment_knm_per_m(self.peak_height_m)

    def _triangles_above(self, height_m: float) -> list[tuple[float, float]]:
        """Each triangle's ordinate at that height, and what is left of its own height."""
        triangles = ((self.soil_kn_per_m2, self.fill_m), (self.water_kn_per_m2, self.groundwater_m))
        return [(foot * (top - height_m) / top, top - height_m) for foot, top in triangles if top > height_m]

    def _moment_of_load_above(self, height_m: float) -> float:
        in_fill = max(self.fill_m - height_m, 0)
        triangles = sum(ordinate * rest**2 / 6 for ordinate, rest in self._triangles_above(height_m))
        wind = self.wind_kn_per_m2 * ((self.length_m - height_m) ** 2 - in_fill**2) / 2
        return triangles + self.uniform_kn_per_m2 * in_fill**2 / 2 + wind
