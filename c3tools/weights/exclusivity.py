"""The choice between the two models of exclusivity."""

from collections.abc import Mapping
from dataclasses import dataclass

from c3tools.data import Bools, Floats, Record
from c3tools.weights.background import Background
from c3tools.weights.overlap import overlap_weights
from c3tools.weights.significance import overlap_deficits, significance_weights

_Z_SCORE = "z_score"


@dataclass(frozen=True)
class ExclusivitySettings:
    model: str
    z_threshold: float
    load_spread: float
    scale: float
    percentile: float


def exclusivity_weights(
    altered: Bools, background: Background, settings: ExclusivitySettings
) -> tuple[dict[str, Floats], Record]:
    """The arrays of an exclusivity file, and what is worth recording about them."""
    if settings.model == "overlap":
        arrays, threshold = overlap_weights(altered, settings.scale, settings.percentile)
        return arrays, {"coverage_threshold": threshold}
    z_scores = overlap_deficits(altered, background).z_scores()
    arrays = significance_weights(z_scores, settings.z_threshold) | {_Z_SCORE: z_scores}
    return arrays, {"exclusive_pairs": int((z_scores > settings.z_threshold).sum()) // 2}


def model_of(exclusivity: Mapping[str, Floats]) -> str:
    """Told by the arrays, because a TSV file has no record."""
    return "significance" if _Z_SCORE in exclusivity else "overlap"
