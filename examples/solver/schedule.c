/* Says who plays at home in each game of a round robin, where teams share grounds.
 * Each game is a variable, and "this team is at home in this round" is one of its two literals. */
#include "example.h"

#include <stdio.h>

enum { MOST_TEAMS = 100 };

/* Teams and rounds count from 0. */
typedef struct {
    int teams, rounds;
    int ground[MOST_TEAMS];
    twosat_literal at_home[MOST_TEAMS][MOST_TEAMS]; /* by round and team; 0 for a rest */
} League;

/* Teams meet in the round that their numbers add up to. Whoever would meet itself meets the last
 * team, or rests if the number of teams is odd. */
static int opponent(const League *league, int round, int team) {
    int rounds = league->rounds;
    if (team == rounds)
        return round * (rounds + 1) / 2 % rounds;
    int other = (round - team + rounds) % rounds;
    return other == team ? rounds : other;
}

static void add_games(twosat *formula, League *league, int round) {
    for (int team = 0; team < league->teams; team++) {
        int other = opponent(league, round, team);
        if (other < team) {
            league->at_home[round][team] = twosat_add_variable(formula);
            league->at_home[round][other] = -league->at_home[round][team];
        }
    }
}

static size_t list_hosts(const League *league, int round, int ground, twosat_literal *hosts) {
    size_t count = 0;
    for (int team = 0; team < league->teams; team++)
        if (league->ground[team] == ground && league->at_home[round][team])
            hosts[count++] = league->at_home[round][team];
    return count;
}

static void add_rules(twosat *formula, const League *league, int round) {
    twosat_literal hosts[MOST_TEAMS];
    for (int ground = 1; ground <= league->teams; ground++)
        twosat_add_at_most_one(formula, hosts, list_hosts(league, round, ground, hosts));
    for (int team = 0; round % 2 == 1 && team < league->teams; team++)
        if (league->at_home[round - 1][team] && league->at_home[round][team])
            twosat_add_xor(formula, league->at_home[round - 1][team], league->at_home[round][team]);
}

static void read_closure(twosat *formula, const League *league) {
    twosat_literal hosts[MOST_TEAMS];
    int ground = read_number("a ground", 1, league->teams);
    int round = read_number("a round", 1, league->rounds) - 1;
    for (size_t i = 0, count = list_hosts(league, round, ground, hosts); i < count; i++)
        twosat_add_unit(formula, -hosts[i]);
}

int main(void) {
    League league = {.teams = read_number("a number of teams", 2, MOST_TEAMS)};
    league.rounds = league.teams % 2 ? league.teams : league.teams - 1;
    for (int team = 0; team < league.teams; team++)
        league.ground[team] = read_number("a ground", 1, league.teams);
    twosat *formula = twosat_new(0);
    for (int round = 0; round < league.rounds; round++) {
        add_games(formula, &league, round);
        add_rules(formula, &league, round);
    }
    for (int left = read_number("a number of closures", 0, 10000); left > 0; left--)
        read_closure(formula, &league);
    bool solved = solve(formula);
    for (int round = 0; round < league.rounds; round++)
        for (int team = 0; team < league.teams; team++)
            if (twosat_value(formula, league.at_home[round][team]))
                printf("round %d: %d hosts %d\n", round + 1, team + 1,
                       opponent(&league, round, team) + 1);
    return finish(formula, solved);
}
