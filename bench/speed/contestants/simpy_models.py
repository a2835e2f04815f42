"""The workloads in SimPy. Usage: simpy_models.py model horizon seed stations"""

import json
import random
import sys
import time

import simpy

LEVEL = 20.0


def cost_up_to(level):
    """The integral from 0 to level of the cost rate: 1 a unit in stock, 10 in backlog."""
    return level * level * (0.5 if level > 0 else -5.0)


def hedge(horizon, draw, _stations):
    env = simpy.Environment()
    cost, failures = 0.0, 0

    def press():
        nonlocal cost, failures
        level = 0.0
        while True:
            life = draw(1 / 100)
            yield env.timeout(life)
            rising = min(life, LEVEL - level)
            top = level + rising
            cost += cost_up_to(top) - cost_up_to(level) + LEVEL * (life - rising)
            failures += 1
            repair = draw(1 / 10)
            yield env.timeout(repair)
            level = top - repair
            cost += cost_up_to(top) - cost_up_to(level)

    env.process(press())
    env.run(until=horizon)
    return failures, cost / horizon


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


def line(horizon, draw, stations, initial):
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
    env.run(until=horizon)
    return cycles


def parts(horizon, draw, _stations):
    finished = line(horizon, draw, 5, 0)[-1]
    return finished, finished / horizon


def parts_line(horizon, draw, stations):
    cycles = sum(line(horizon, draw, stations, 2))
    return cycles, cycles / stations / horizon


models = {"hedge": hedge, "hedgeWithCrossings": hedge_with_crossings, "parts": parts, "partsLine": parts_line}
model = models[sys.argv[1]]
start = time.process_time()
units, answer = model(float(sys.argv[2]), random.Random(int(sys.argv[3])).expovariate, int(sys.argv[4]))
print(json.dumps({"seconds": time.process_time() - start, "units": units, "answer": answer}))
