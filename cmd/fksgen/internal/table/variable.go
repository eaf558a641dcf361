package table

import (
	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
	"github.com/fksgen/fksgen/codegen"
)

// Sharing says how the values of a table depend on its variable.
type Sharing struct {
	Values    int  `json:"values_from_variable"`
	CopyHelps bool `json:"copy_would_help"` // with -copy, no value would be read from it
}

// shareValues tells v which values are not static data. It returns nil if there is no variable.
func shareValues(v *codegen.Variable, rows []row.Row, log *diag.Log) *Sharing {
	if v.Name == "" {
		return nil
	}
	s := &Sharing{CopyHelps: true}
	for i, r := range rows {
		switch r.Cell(0).Storage {
		case row.Computed:
			v.Computed = append(v.Computed, i)
		case row.Shared:
			v.Read = append(v.Read, i)
		case row.Changing:
			v.Read, s.CopyHelps = append(v.Read, i), false
			if v.Copied {
				log.Warnf(r.Pos, "the value of %s is not copied, because it reads something that other code "+
					"may change, so %s stays in the program; move the value to a variable of this package "+
					"that nothing changes, or remove -copy", diag.Quote(r.Key.Text), v.Name)
			}
		case row.Unique:
			if v.Read, s.CopyHelps = append(v.Read, i), false; v.Copied {
				log.Warnf(r.Pos, "the value of %s is not copied, because it contains a function call or something else that must run only once, so %s stays in the program; "+
					"move the call to a variable that nothing changes, or remove -copy", diag.Quote(r.Key.Text), v.Name)
			}
		}
	}
	if len(v.Read) == 0 {
		return &Sharing{}
	}
	s.Values = len(v.Read) + len(v.Computed)
	return s
}
