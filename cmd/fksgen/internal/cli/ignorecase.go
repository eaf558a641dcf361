package cli

import (
	"strconv"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/table"
)

// ignoreCase is the value of that flag: a boolean, or unicode.
type ignoreCase struct{ *table.Folding }

func (ignoreCase) Type() string { return "ignore-case" }

func (v ignoreCase) String() string { return []string{"false", "true", "unicode"}[*v.Folding] }

func (v ignoreCase) Set(text string) error {
	on, err := strconv.ParseBool(text)
	switch {
	case strings.EqualFold(text, "unicode"):
		*v.Folding, err = table.Unicode, nil
	case on:
		*v.Folding = table.ASCII
	default:
		*v.Folding = table.Exact
	}
	return err
}
