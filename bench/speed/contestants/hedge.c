/* The hedge workload as a loop for this one model: the limit. Usage: hedge model horizon seed */
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#define LEVEL 20.0

static uint64_t state;

/* SplitMix64 (Steele, Lea and Flood). */
static double exponential(double mean) {
  uint64_t z = (state += 0x9e3779b97f4a7c15);
  z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9;
  z = (z ^ (z >> 27)) * 0x94d049bb133111eb;
  return -mean * log((((z ^ (z >> 31)) >> 12) + 0.5) * 0x1p-52);
}

/* The integral from 0 to level of the cost rate: 1 a unit in stock, 10 in backlog. */
static double cost_up_to(double level) { return level * level * (level > 0 ? 0.5 : -5.0); }

static double seconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
  return now.tv_sec + 1e-9 * now.tv_nsec;
}

int main(int count, char **arguments) {
  if (count < 4) return 2;
  double horizon = atof(arguments[2]), now = 0, level = 0, cost = 0, start = seconds();
  long failures = 0;
  state = strtoull(arguments[3], NULL, 10) << 40;
  for (; now < horizon; failures++) {
    double life = exponential(100), repair = exponential(10);
    double rising = life < LEVEL - level ? life : LEVEL - level, top = level + rising;
    cost += cost_up_to(top) - cost_up_to(level) + LEVEL * (life - rising);
    level = top - repair;
    cost += cost_up_to(top) - cost_up_to(level);
    now += life + repair;
  }
  printf("{\"seconds\":%.9f,\"units\":%ld,\"answer\":%.9f}\n", seconds() - start, failures, cost / now);
  return 0;
}
