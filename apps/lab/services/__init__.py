from apps.lab.services.cubes import draft_cubes, draft_site_cubes, sign_cubes
from apps.lab.services.fresh import draft_washout, record_consistency, sign_washout
from apps.lab.services.machines import remember_reading
from apps.lab.services.series import check_series, draft_series, move_first_crack, sign_series, withdraw_check
from apps.lab.services.specimens import cast_on_site, cast_specimens

__all__ = [
    "cast_on_site", "cast_specimens", "check_series", "draft_cubes", "draft_series", "draft_site_cubes",
    "draft_washout", "move_first_crack", "record_consistency", "remember_reading", "sign_cubes", "sign_series",
    "sign_washout", "withdraw_check",
]  # fmt: skip
