/* libmodbus as the slave for every master in the benchmark, and as one of those masters.
 *   libmodbus_peer slave PORT BAUD TRANSACTIONS   prints the shortest gap that it saw, in microseconds
 *   libmodbus_peer master PORT BAUD TRANSACTIONS  warms up with as many, and prints wall and CPU nanoseconds
 */
#include <errno.h>
#include <modbus/modbus.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { REGISTERS = 36, GAP_NANOS = 1750000 };

static long long nanos(clockid_t clock) {
    struct timespec time;
    clock_gettime(clock, &time);
    return time.tv_sec * 1000000000LL + time.tv_nsec;
}

static void check(int ok) {
    if (!ok) {
        fprintf(stderr, "libmodbus: %s\n", modbus_strerror(errno));
        exit(1);
    }
}

static void serve(modbus_t *line, int transactions) {
    modbus_mapping_t *map = modbus_mapping_new(0, 0, REGISTERS, 0);
    for (int i = 0; i < REGISTERS; i++) {
        map->tab_registers[i] = i;
    }
    puts("serving");
    fflush(stdout);
    long long replied = 0, shortest = 1000000000;
    for (int i = 0; i < transactions; i++) {
        uint8_t request[MODBUS_RTU_MAX_ADU_LENGTH];
        int length = modbus_receive(line, request);
        check(length > 0);
        long long now = nanos(CLOCK_MONOTONIC);
        shortest = now - replied < shortest ? now - replied : shortest;
        replied = now;
        check(modbus_reply(line, request, length, map) > 0);
    }
    printf("gap %lld\n", shortest / 1000);
}

static void ask(modbus_t *line, int transactions) {
    for (int i = 0; i < transactions; i++) {
        uint16_t values[REGISTERS];
        nanosleep(&(struct timespec){.tv_nsec = GAP_NANOS}, NULL);
        check(modbus_read_registers(line, 0, REGISTERS, values) == REGISTERS && values[REGISTERS - 1] == REGISTERS - 1);
    }
}

int main(int count, char **arguments) {
    if (count != 5) {
        return 2;
    }
    int transactions = atoi(arguments[4]);
    modbus_t *line = modbus_new_rtu(arguments[2], atoi(arguments[3]), 'N', 8, 1);
    check(line != NULL && modbus_set_slave(line, 1) == 0 && modbus_connect(line) == 0);
    if (strcmp(arguments[1], "slave") == 0) {
        serve(line, transactions);
        return 0;
    }
    ask(line, transactions);
    long long wall = nanos(CLOCK_MONOTONIC), cpu = nanos(CLOCK_PROCESS_CPUTIME_ID);
    ask(line, transactions);
    printf("%lld %lld\n", nanos(CLOCK_MONOTONIC) - wall, nanos(CLOCK_PROCESS_CPUTIME_ID) - cpu);
    return 0;
}
