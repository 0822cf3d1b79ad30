#include "phrases.h"

static bool add_clause(void *context, twosat_literal a, twosat_literal b) {
    Buffer *out = context;
    buffer_number(out, a, 0);
    if (a != b) {
        buffer_char(out, ' ');
        buffer_number(out, b, 0);
    }
    buffer_text(out, " 0\n");
    return !out->failed;
}

static void name_variable(const Account *account, uint32_t site, Buffer *out) {
    buffer_format(out, "c %u \"", site + 1);
    buffer_printable(out, account->scene->labels.items[site].text);
    buffer_format(out, "\" line %u:", account->scene->labels.items[site].line);
    for (uint32_t i = 0; i < explain_candidate_count(account->layout, site); i++) {
        Placement candidate = explain_candidate(account->layout, site, i);
        buffer_text(out, i ? ", false " : " true ");
        phrase_position(&candidate, out);
    }
    buffer_char(out, '\n');
}

bool report_cnf(const Account *account, Buffer *out) {
    uint32_t wide = explain_first_wide_site(account->layout);
    if (wide != NO_INDEX)
        return diag_fail(account->diag, FAULT_USAGE, account->scene->labels.items[wide].line,
                         "a 2-SAT formula needs two candidates a point, and this one has %u; "
                         "state two, as with --positions ne,sw",
                         explain_candidate_count(account->layout, wide));
    twosat *formula = explain_formula(account->layout);
    if (!formula)
        return false;
    size_t sites = account->scene->labels.count;
    buffer_text(out, "c Satisfiable exactly when all labels fit without leaders.\n");
    for (uint32_t site = 0; site < sites; site++)
        name_variable(account, site, out);
    if ((size_t)twosat_encoded_variables(formula) > sites)
        buffer_format(out, "c Variables above %zu encode piles of candidates.\n", sites);
    buffer_format(out, "p cnf %d %zu\n", twosat_encoded_variables(formula),
                  twosat_encoded_clauses(formula));
    out->failed |= !twosat_each_clause(formula, add_clause, out);
    twosat_free(formula);
    return true;
}
