package evaluate

import (
	"slices"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
	"github.com/fksgen/fksgen/codegen"
)

// Sharing says how the values of a table depend on its variable.
type Sharing struct {
	Values    int  `json:"values_from_variable"`
	CopyHelps bool `json:"copy_would_help"` // with -copy, no value would be read from the variable
}

// storageOf returns the positions of the values that are read from the variable,
// and of the values that are computed at start-up.
func storageOf(rows []row.Row) (read, computed []int) {
	for i, r := range rows {
		switch r.Cell(0).Storage {
		case row.Computed:
			computed = append(computed, i)
		case row.Shared, row.Changing, row.Unique:
			read = append(read, i)
		}
	}
	return read, computed
}

// sharingOf returns nil if there is no variable.
func sharingOf(v codegen.Variable, rows []row.Row) *Sharing {
	if v.Name == "" {
		return nil
	}
	if len(v.Read) == 0 {
		return &Sharing{}
	}
	cannotBeCopied := func(r row.Row) bool {
		storage := r.Cell(0).Storage
		return storage == row.Changing || storage == row.Unique
	}
	return &Sharing{
		Values:    len(v.Read) + len(v.Computed),
		CopyHelps: !slices.ContainsFunc(rows, cannotBeCopied),
	}
}

// warnOfUncopied warns of the values that stay in the named variable in spite of -copy.
func warnOfUncopied(rows []row.Row, variable string, log *diag.Log) {
	for _, r := range rows {
		switch r.Cell(0).Storage {
		case row.Changing:
			log.Warnf(r.Pos, "the value of %s is not copied, because it reads something that other code "+
				"may change, so %s stays in the program; move the value to a variable of this package "+
				"that nothing changes, or remove -copy", diag.Quote(r.Key.Text), variable)
		case row.Unique:
			log.Warnf(r.Pos, "the value of %s is not copied, because it contains a function call or "+
				"something else that must run only once, so %s stays in the program; move the call to "+
				"a variable that nothing changes, or remove -copy", diag.Quote(r.Key.Text), variable)
		}
	}
}
