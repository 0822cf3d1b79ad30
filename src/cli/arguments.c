/* Parsed by hand, since getopt takes abbreviations, and any new option would break one. */
#include "cli.h"

#include <string.h>

typedef struct {
    Command *command;
    labelsat *job;
    char **next, **end;
} Parser;

static bool apply_own(Command *command, const char *name, const char *value, bool *ok) {
    const struct {
        const char *name;
        bool *flag;
    } flags[] = {{"check", &command->check},
                 {"quiet", &command->quiet},
                 {"verbose", &command->verbose},
                 {"help", &command->help},
                 {"version", &command->version}};
    for (size_t i = 0; i < sizeof flags / sizeof *flags; i++) {
        if (!strcmp(name, flags[i].name)) {
            *flags[i].flag = true;
            return true;
        }
    }
    if (!strcmp(name, "output")) {
        command->outputs[command->output_count++] = value;
    } else if (!strcmp(name, "report")) {
        command->report = value;
    } else if (!strcmp(name, "dump-cnf")) {
        command->cnf = value;
    } else if (!strcmp(name, "format")) {
        command->format = labelsat_format_named(value);
        *ok = command->format != LABELSAT_BY_EXTENSION ||
              usage_error("--format takes svg, svgz, svg-outlines, pdf, png or eps, not \"%s\"",
                          value);
    } else {
        return false;
    }
    return true;
}

/* `value` is what was joined to the option, or NULL. */
static bool apply(Parser *parser, const OptionText *option, const char *value) {
    if (value && !option->argument)
        return usage_error("--%s takes no value", option->name);
    if (!value && option->argument && *option->argument != '[') {
        if (parser->next == parser->end)
            return usage_error("--%s needs a value: %s", option->name, option->argument);
        value = *parser->next++;
    }
    if (value && !*value)
        return usage_error("--%s needs a value that is not empty", option->name);
    bool ok = true;
    if (apply_own(parser->command, option->name, value ? value : "", &ok))
        return ok;
    parser->command->explain |= !strcmp(option->name, "explain");
    parser->command->show_candidates |= !strcmp(option->name, "show-candidates");
    return labelsat_set(parser->job, option->name, value) == LABELSAT_OK ||
           usage_error("%s", labelsat_error_message(parser->job));
}

static bool refuse_long(const char *typed, size_t length) {
    enum { MOST_OPTIONS = 128 };
    char name[64] = "";
    strncat(name, typed, length < sizeof name - 1 ? length : sizeof name - 1);
    const char *known[MOST_OPTIONS];
    size_t count = 0;
    for (OptionText option; count < MOST_OPTIONS && option_at(count, &option);)
        known[count++] = option.name;
    const char *guess = labelsat_closest_name(name, known, count);
    if (guess)
        return usage_error("unknown option --%s; did you mean --%s?", name, guess);
    return usage_error("unknown option --%s; see --help", name);
}

static bool parse_long(Parser *parser, const char *typed) {
    size_t length = strcspn(typed, "=");
    OptionText option;
    for (size_t i = 0; option_at(i, &option); i++)
        if (strlen(option.name) == length && !strncmp(option.name, typed, length))
            return apply(parser, &option, typed[length] ? typed + length + 1 : NULL);
    return refuse_long(typed, length);
}

static bool parse_letters(Parser *parser, const char *letters) {
    OptionText option;
    for (size_t i = 0; option_at(i, &option); i++)
        if (!strcmp(option.name, letters))
            return usage_error("unknown option -%s; did you mean --%s?", letters, letters);
    for (; *letters; letters++) {
        size_t i = 0;
        while (option_at(i, &option) && option_letter(option.name) != *letters)
            i++;
        if (!option_at(i, &option))
            return usage_error("unknown option -%s; see --help", letters);
        if (option.argument)
            return apply(parser, &option, letters[1] ? letters + 1 : NULL);
        if (!apply(parser, &option, NULL))
            return false;
    }
    return true;
}

bool arguments_parse(int count, char **arguments, Command *command, labelsat *job) {
    Parser parser = {command, job, arguments + (count > 0), arguments + count};
    bool ok = true, only_files = false;
    while (ok && parser.next < parser.end) {
        const char *argument = *parser.next++;
        if (only_files || argument[0] != '-' || !argument[1]) {
            ok = !command->input ||
                 usage_error("one input at a time, not both \"%s\" and \"%s\"; an output needs -o, "
                             "and a length for --leaders needs =",
                             command->input, argument);
            command->input = argument;
        } else if (!strcmp(argument, "--")) {
            only_files = true;
        } else {
            ok = argument[1] == '-' ? parse_long(&parser, argument + 2)
                                    : parse_letters(&parser, argument + 1);
        }
    }
    return ok;
}
