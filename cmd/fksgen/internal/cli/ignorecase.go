package cli

import (
	"strconv"
	"strings"

	"github.com/fksgen/fksgen/internal/keyset"
)

// ignoreCase is the value of that flag: a boolean, or unicode.
type ignoreCase struct{ *keyset.Folding }

func (ignoreCase) Type() string { return "ignore-case" }

func (v ignoreCase) String() string { return []string{"false", "true", "unicode"}[*v.Folding] }

func (v ignoreCase) Set(text string) error {
	on, err := strconv.ParseBool(text)
	switch {
	case strings.EqualFold(text, "unicode"):
		*v.Folding, err = keyset.Unicode, nil
	case on:
		*v.Folding = keyset.ASCII
	default:
		*v.Folding = keyset.Exact
	}
	return err
}
