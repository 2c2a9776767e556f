"""Small whole costs that order paths and cycles as w₀ and w₁ do, so that floating-point solvers stay exact."""

from fractions import Fraction

from atsp_core.model.instance import Instance


def small_costs(instance: Instance) -> tuple[int, int]:
    """(c₀, c₁) such that p·c₀ + q·c₁ has the sign of p·w₀ + q·w₁, unless that is 0, for all |p|, |q| ≤ 8n.

    No simple path, and no cycle of a residual graph on G′_sp, has more edges than that.
    """
    if instance.w0 == instance.w1:
        return 1, 1
    order = 8 * instance.n
    # A cost just above 0 for free edges keeps paths and circulations from taking them for nothing.
    return (simple_ratio(instance.w0 / instance.w1, order) or Fraction(1, order + 1)).as_integer_ratio()


def simple_ratio(ratio: Fraction, order: int) -> Fraction:
    """A fraction with small terms that compares as `ratio` does with every fraction of denominator up to `order`."""
    near = ratio.limit_denominator(order)
    if near == ratio:
        return ratio
    # The mediant of `near` and its neighbour in the Farey sequence on the far side of `ratio`.
    p, q = near.as_integer_ratio()
    side = 1 if near < ratio else -1
    b = -side * pow(p, -1, q) % q
    b += (order - b) // q * q
    return Fraction(p + (b * p + side) // q, q + b)
