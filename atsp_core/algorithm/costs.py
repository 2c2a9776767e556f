"""Small whole costs that order paths and cycles as w₀ and w₁ do, so that floating-point solvers stay exact."""

from fractions import Fraction

from atsp_core.instance import Instance


def small_costs(instance: Instance) -> tuple[int, int]:
    """(c₀, c₁) such that p·c₀ + q·c₁ has the sign of p·w₀ + q·w₁, unless that is 0, for all |p|, |q| ≤ 8n.

    No simple path, and no cycle of a residual graph on G′_sp, has more edges than that.
    """
    if instance.w0 == instance.w1:
        return 1, 1
    order = 8 * instance.n
    ratio = instance.w0 / instance.w1
    near = ratio.limit_denominator(order)
    if near == ratio > 0:
        return ratio.numerator, ratio.denominator
    # The ratio lies between two neighbours in the Farey sequence, and so does their mediant.
    p, q = near.numerator, near.denominator
    side = 1 if near <= ratio else -1
    b = (-side * pow(p, -1, q)) % q
    b += (order - b) // q * q
    mediant = Fraction(p + (b * p + side) // q, q + b)
    return mediant.numerator, mediant.denominator
