package scope

import (
	"fmt"
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/gopkg"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/gotype"
	"github.com/fksgen/fksgen/codegen"
	"github.com/fksgen/fksgen/internal/generated"
)

// This file lets a value compile on a 32-bit machine although it has an int that needs 64 bits.
// Go truncates no constant, so the expression subtracts the high half itself on such a machine.

// A WideConstant is an untyped constant that overflows its int, uint or uintptr on a 32-bit machine.
type WideConstant struct {
	start, end int            // offsets in the expression that contains it
	excess     constant.Value // what truncating it takes away
}

// wideConstants returns the wide constants in expr, from left to right.
func (s *Scope) wideConstants(expr ast.Expr, checked gopkg.Checked) []WideConstant {
	var found []WideConstant
	ast.Inspect(expr, func(node ast.Node) bool {
		part, isExpr := node.(ast.Expr)
		if !isExpr {
			return true
		}
		if _, isFunc := part.(*ast.FuncLit); isFunc {
			return false
		}
		excess := excessOf(checked.Info.Types[part])
		if excess == nil || !isUntyped(part, checked.Info) {
			return true
		}
		// A constant such as math.MaxInt already fits every machine.
		if !s.pkg.Varies(part, checked) {
			found = append(found, WideConstant{
				start:  int(part.Pos() - expr.Pos()),
				end:    int(part.End() - expr.Pos()),
				excess: excess,
			})
		}
		return false
	})
	return found
}

// excessOf returns what a 32-bit machine has to subtract from a constant, or nil if the constant fits.
func excessOf(known types.TypeAndValue) constant.Value {
	if known.Value == nil {
		return nil
	}
	exact := constant.ToInt(known.Value)
	var truncated constant.Value
	switch known.Type.Underlying() {
	case types.Typ[types.Int]:
		n, _ := constant.Int64Val(exact)
		truncated = constant.MakeInt64(int64(int32(n)))
	case types.Typ[types.Uint], types.Typ[types.Uintptr]:
		n, _ := constant.Uint64Val(exact)
		truncated = constant.MakeUint64(uint64(uint32(n)))
	default:
		return nil
	}
	if constant.Compare(exact, token.EQL, truncated) {
		return nil
	}
	return constant.BinaryOp(exact, token.SUB, truncated)
}

// isUntyped reports whether a constant expression takes its type from its context.
func isUntyped(expr ast.Expr, info *types.Info) bool {
	for node := range ast.Preorder(expr) {
		switch node := node.(type) {
		case *ast.CallExpr:
			return false
		case *ast.Ident:
			if c, ok := info.Uses[node].(*types.Const); ok && !gotype.Is(c.Type(), types.IsUntyped) {
				return false
			}
		}
	}
	return true
}

// BitsImport returns the import that the result of [Scope.TruncateOn32Bits] needs.
func (s *Scope) BitsImport() codegen.Import {
	return codegen.Import{Name: generated.PrivateName(s.table, "bits"), Path: "math/bits"}
}

// TruncateOn32Bits returns src with a correction for each of its wide constants, which is zero on
// a 64-bit machine. In the expression that was checked, src starts at the given offset.
func (s *Scope) TruncateOn32Bits(src string, wide []WideConstant, offset int) string {
	var out strings.Builder
	copied := 0
	for _, w := range wide {
		start := w.start - offset
		end := w.end - offset
		out.WriteString(src[copied:start])
		fmt.Fprintf(&out, "(%s - %s*(32/%s.UintSize))", src[start:end], w.excess.ExactString(), s.BitsImport().Name)
		copied = end
	}
	out.WriteString(src[copied:])
	return out.String()
}
