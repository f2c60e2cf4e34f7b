"""Strips 6M Euribor caps with QuantLib, and prints a line of caplet vols for each strike.

Reads lines of words: the date and vol type; the dates and discount factors of the discount curve, and then of the
forecast curve; the cap terms in months; and a strike with its flat vols on each further line.
"""
import sys

import QuantLib as ql

lines = [line.split() for line in sys.stdin]
today = ql.DateParser.parseISO(lines[0][0])
vol_type = ql.Normal if lines[0][1] == "normal" else ql.ShiftedLognormal
ql.Settings.instance().evaluationDate = today


def curve(dates, factors):
    nodes = {today: 1.0, **{ql.DateParser.parseISO(d): float(f) for d, f in zip(dates, factors)}}
    discounts = ql.DiscountCurve(list(nodes), list(nodes.values()), ql.Actual365Fixed())
    discounts.enableExtrapolation()
    return ql.YieldTermStructureHandle(discounts)


terms = [int(months) for months in lines[5]]
columns = sorted([float(word) for word in line] for line in lines[6:])

# QuantLib joins flat vols by a spline. Given a quote for every caplet, it has nothing left to interpolate.
every_term = range(terms[0], terms[-1] + 1, 6)
flat_vols = [ql.LinearInterpolation(terms, column[1:]) for column in columns]
surface = ql.CapFloorTermVolSurface(
    0,
    ql.TARGET(),
    ql.ModifiedFollowing,
    [ql.Period(months, ql.Months) for months in every_term],
    [column[0] for column in columns],
    ql.Matrix([[vols(months) for vols in flat_vols] for months in every_term]),
    ql.Actual365Fixed(),
)
index = ql.Euribor6M(curve(lines[3], lines[4]))
stripper = ql.OptionletStripper1(surface, index, ql.nullDouble(), 1e-13, 200, curve(lines[1], lines[2]), vol_type)
for k, column in enumerate(columns):
    print(column[0], *(stripper.optionletVolatilities(i)[k] for i in range(len(every_term))))
