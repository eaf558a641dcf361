package source

import (
	"go/constant"
	"go/token"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/gopkg"
)

// A Range is the values from First to Last, which are constants as Go source.
// The zero Range has all values.
type Range struct{ First, Last string }

// test returns whether a constant of the given kind is in r, whose ends are read as if at pos.
func (r Range) test(pkg gopkg.Checked, pos token.Pos, place diag.Pos, kind constant.Kind) (func(constant.Value) bool, error) {
	if r == (Range{}) {
		return func(constant.Value) bool { return true }, nil
	}
	var ends []constant.Value
	for _, src := range []string{r.First, r.Last} {
		end, ok := pkg.Eval(src, pos)
		if !ok || end.Kind() != kind || kind != constant.Int && kind != constant.String {
			return nil, place.Errorf("-range: %s is not a constant of the right kind; give two of the package's constants, or two numbers", src)
		}
		ends = append(ends, end)
	}
	if constant.Compare(ends[0], token.GTR, ends[1]) {
		return nil, place.Errorf("-range: %s is greater than %s; put the smaller one first", r.First, r.Last)
	}
	return func(v constant.Value) bool {
		return constant.Compare(ends[0], token.LEQ, v) && constant.Compare(v, token.LEQ, ends[1])
	}, nil
}
