package cli

import (
	"strconv"
	"strings"

	"github.com/fksgen/fksgen/internal/keyset"
)

// An ignoreCaseValue is the [pflag.Value] of -ignore-case, which takes a boolean or "unicode".
type ignoreCaseValue struct {
	folding *keyset.Folding
}

func (ignoreCaseValue) Type() string { return "ignore-case" }

func (v ignoreCaseValue) String() string {
	switch *v.folding {
	case keyset.ASCII:
		return "true"
	case keyset.Unicode:
		return "unicode"
	}
	return "false"
}

func (v ignoreCaseValue) Set(text string) error {
	if strings.EqualFold(text, "unicode") {
		*v.folding = keyset.Unicode
		return nil
	}

	ignore, err := strconv.ParseBool(text)
	if err != nil {
		return err
	}
	if ignore {
		*v.folding = keyset.ASCII
	} else {
		*v.folding = keyset.Exact
	}
	return nil
}
