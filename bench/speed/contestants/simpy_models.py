"""The workloads in SimPy. Usage: simpy_models.py model horizon seed stations"""

import json
import math
import random
import sys
import time

import simpy

LEVEL = 20.0


def cost_up_to(level):
    """The integral from 0 to level of the cost rate: 1 a unit in stock, 10 in backlog."""
    return level * level * (0.5 if level > 0 else -5.0)


def hedge(horizon, draw, _stations, goal=LEVEL, rise=1.0, fall=1.0, warmup=0):
    env = simpy.Environment()
    cost, failures = 0.0, 0

    def press():
        nonlocal cost, failures
        level = 0.0
        while True:
            life = draw(1 / 100)
            yield env.timeout(life)
            rising = min(life, (goal - level) / rise)
            top = level + rise * rising
            cost += (cost_up_to(top) - cost_up_to(level)) / rise + goal * (life - rising)
            failures += 1
            repair = draw(1 / 10)
            yield env.timeout(repair)
            level = top - fall * repair
            cost += (cost_up_to(top) - cost_up_to(level)) / fall

    env.process(press())
    if warmup:
        env.run(until=warmup)
        cost = 0.0
    env.run(until=horizon)
    return failures, cost / (horizon - warmup)


def hedge_with_crossings(horizon, draw, _stations):
    """The same, but the press is woken to slow down when the stock reaches its level."""
    env = simpy.Environment()
    cost, failures = 0.0, 0

    def press():
        nonlocal cost, failures
        level = 0.0
        while True:
            life = draw(1 / 100)
            rising = min(life, LEVEL - level)
            yield env.timeout(rising)
            top = level + rising
            cost += cost_up_to(top) - cost_up_to(level)
            if rising < life:
                yield env.timeout(life - rising)
                cost += LEVEL * (life - rising)
            failures += 1
            repair = draw(1 / 10)
            yield env.timeout(repair)
            level = top - repair
            cost += cost_up_to(top) - cost_up_to(level)

    env.process(press())
    env.run(until=horizon)
    return failures, cost / horizon


def line(horizon, draw, stations, initial, warmup=0):
    env = simpy.Environment()
    racks = [None] + [simpy.Container(env, 5, initial) for _ in range(stations - 1)] + [None]
    cycles = [0] * stations

    def station(i, source, sink):
        life = draw(1 / 100)
        while True:
            if source:
                yield source.get(1)
            # Life is used only while working, so repairs simply lengthen the cycle.
            duration = draw(1)
            life -= duration
            while life < 0:
                duration += draw(1 / 10)
                life += draw(1 / 100)
            yield env.timeout(duration)
            cycles[i] += 1
            if sink:
                yield sink.put(1)

    for i in range(stations):
        env.process(station(i, racks[i], racks[i + 1]))
    if warmup:
        env.run(until=warmup)
        cycles[-1] = 0
    env.run(until=horizon)
    return cycles


def parts(horizon, draw, _stations):
    finished = line(horizon, draw, 5, 0)[-1]
    return finished, finished / horizon


def parts_line(horizon, draw, stations):
    cycles = sum(line(horizon, draw, stations, 2))
    return cycles, cycles / stations / horizon


GROUPS = [4, 3, 4, 4, 1]
# The group and the mean time of each step of each product.
ROUTES = [
    [(2, 0.5), (0, 0.6), (1, 0.85), (4, 0.5)],
    [(3, 1.1), (0, 0.8), (2, 0.75)],
    [(1, 1.2), (4, 0.25), (0, 0.7), (3, 0.9), (2, 1.0)],
]


def job_shop(horizon, draw, _stations):
    env = simpy.Environment()
    groups = [simpy.Resource(env, size) for size in GROUPS]
    jobs, total = 0, 0.0

    def job(route):
        nonlocal jobs, total
        arrived = env.now
        for group, mean in route:
            with groups[group].request() as turn:
                yield turn
                yield env.timeout(draw(2 / mean) + draw(2 / mean))
        if env.now > 100:
            jobs += 1
            total += env.now - arrived

    def source():
        while True:
            yield env.timeout(draw(4))
            pick = random.random()
            env.process(job(ROUTES[0 if pick < 0.3 else 1 if pick < 0.8 else 2]))

    env.process(source())
    env.run(until=horizon)
    return jobs, total / jobs


def to_one_percent(replicate):
    """A model that runs replications, at least 10, until the 95% interval is within 1% of the mean."""

    def model(horizon, draw, _stations):
        count, mean, squares = 0, 0.0, 0.0
        while count < 10 or (1.96 + 3 / count) * math.sqrt(squares / (count - 1) / count) > 0.01 * mean:
            step = replicate(horizon, draw) - mean
            count += 1
            mean += step / count
            squares += step * step * (1 - 1 / count)
        return 1, mean, count

    return model


models = {
    "hedge": hedge,
    "hedgeWithCrossings": hedge_with_crossings,
    "parts": parts,
    "partsLine": parts_line,
    "jobShop": job_shop,
    "pressAnswer": to_one_percent(lambda horizon, draw: hedge(horizon, draw, 0, 358.0, 2.0, 10.0, 2000)[1]),
    "partsAnswer": to_one_percent(lambda horizon, draw: line(horizon, draw, 5, 0, 200)[-1] / (horizon - 200)),
    "jobShopAnswer": to_one_percent(lambda horizon, draw: job_shop(horizon, draw, 0)[1]),
}
random.seed(int(sys.argv[3]))
start = time.process_time()
found = models[sys.argv[1]](float(sys.argv[2]), random.expovariate, int(sys.argv[4]))
print(json.dumps({"seconds": time.process_time() - start, **dict(zip(["units", "answer", "replications"], found))}))
