package source

import (
	"fmt"
	"go/constant"
	"go/token"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/gopkg"
)

// A Range is the values from First to Last, which are constants written as Go source.
// The zero Range has all values.
type Range struct {
	First, Last string
}

// isSet reports whether r limits the values.
func (r Range) isSet() bool {
	return r != Range{}
}

// An interval is a Range whose ends have been evaluated. The zero interval has all values.
type interval struct {
	first, last constant.Value
}

// evaluate reads the ends of r as if they stood at pos. They must be constants of the given kind.
func (r Range) evaluate(checked gopkg.Checked, pos token.Pos, kind constant.Kind) (interval, error) {
	if !r.isSet() {
		return interval{}, nil
	}
	first, err := evaluateEnd(r.First, checked, pos, kind)
	if err != nil {
		return interval{}, err
	}
	last, err := evaluateEnd(r.Last, checked, pos, kind)
	if err != nil {
		return interval{}, err
	}

	if constant.Compare(first, token.GTR, last) {
		return interval{}, fmt.Errorf("-range: %s is greater than %s; put the smaller one first", r.First, r.Last)
	}
	return interval{first: first, last: last}, nil
}

func evaluateEnd(src string, checked gopkg.Checked, pos token.Pos, kind constant.Kind) (constant.Value, error) {
	end, ok := checked.Eval(src, pos)
	isKeyKind := kind == constant.Int || kind == constant.String
	if !ok || end.Kind() != kind || !isKeyKind {
		return nil, fmt.Errorf("-range: %s is not a constant of the right kind; "+
			"give two of the package's constants, or two numbers", src)
	}
	return end, nil
}

func (i interval) contains(v constant.Value) bool {
	if i.first == nil {
		return true
	}
	return constant.Compare(i.first, token.LEQ, v) && constant.Compare(v, token.LEQ, i.last)
}
