"""Times QuantLib's fastest Monte Carlo route on one analysis, read as JSON from standard input."""
import json
import statistics
import sys
import time

import QuantLib as ql

job = json.load(sys.stdin)
market, model, trade, paths = job["market"], job["model"], job["trade"], job["paths"]

# A year of 360 days puts 12 and 360 equally spaced fixings on whole days.
today = ql.Date(1, 1, 2020)
ql.Settings.instance().evaluationDate = today
days = round(360 * trade["maturity"])


def flat(rate):
    return ql.YieldTermStructureHandle(ql.FlatForward(today, rate, ql.Actual360()))


def process(asset):
    vol = ql.BlackConstantVol(today, ql.NullCalendar(), model["factors"][asset["name"]]["vol"], ql.Actual360())
    spot = ql.QuoteHandle(ql.SimpleQuote(float(asset["spot"])))
    income = flat(asset.get("dividendYield", 0))
    return ql.BlackScholesMertonProcess(spot, income, flat(market["rate"]), ql.BlackVolTermStructureHandle(vol))


def price():
    payoff = ql.PlainVanillaPayoff(ql.Option.Call, float(trade["strike"]))
    exercise = ql.EuropeanExercise(today + days)
    processes = [process(asset) for asset in market["assets"]]
    if trade["type"] == "asian":
        dates = [today + days * (i + 1) // trade["fixings"] for i in range(trade["fixings"])]
        option = ql.DiscreteAveragingAsianOption(ql.Average.Arithmetic, 0.0, 0, dates, payoff, exercise)
        engine = ql.MCDiscreteArithmeticAPEngine(
            processes[0], "lowdiscrepancy", brownianBridge=True, controlVariate=True, requiredSamples=paths, seed=1
        )
    else:
        if trade["type"] == "basket":
            combined = ql.AverageBasketPayoff(payoff, list(trade["weights"].values()))
        else:
            combined = ql.MaxBasketPayoff(payoff)
        option = ql.BasketOption(combined, exercise)
        joint = ql.StochasticProcessArray(processes, model["correlation"]["matrix"])
        engine = ql.MCEuropeanBasketEngine(joint, "lowdiscrepancy", timeSteps=1, requiredSamples=paths, seed=1)
    option.setPricingEngine(engine)
    return option.NPV()


def timed():
    start = time.perf_counter()
    value = price()
    return time.perf_counter() - start, value


runs = [timed() for _ in range(5)]
json.dump({"seconds": statistics.median(run[0] for run in runs), "price": runs[0][1], "version": ql.__version__}, sys.stdout)
