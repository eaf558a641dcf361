package cexpr

import (
	"errors"
	"fmt"
	"go/token"
	"go/types"
	"regexp"
	"strings"
)

// Translate returns the Go source for an initializer of type typ. Braces stay without
// a type before them. Text that is not C at all, such as 0o644 or Op{Left: 1}, is read as Go.
// valueOf returns the value of an integer constant in decimal, or "" for any other name.
func Translate(src string, typ types.Type, qualify types.Qualifier, valueOf func(name string) string) (string, error) {
	return translator{qualify, valueOf}.translate(src, typ, 0)
}

type translator struct {
	qualify types.Qualifier
	valueOf func(name string) string
}

const maxDepth = 100

var (
	braced     = regexp.MustCompile(`^(?s)([\w.]*)\s*\{(.*)\}$`)
	designated = regexp.MustCompile(`^(?s)(?:\.(\w+)|\[([^\]]*)\])\s*=(.*)$`)
)

func (t translator) translate(src string, typ types.Type, depth int) (string, error) {
	if depth > maxDepth {
		return "", errors.New("its braces are nested too deep")
	}
	// In an interface, Op{1, 2} has a type that only the type checker knows.
	if m := braced.FindStringSubmatch(src); m != nil && isComposite(typ) && !types.IsInterface(typ) {
		elements, err := t.elements(Split(m[2]), typ, depth+1)
		if err == errNotC {
			return src, nil
		}
		return m[1] + "{" + strings.Join(elements, ", ") + "}", err
	}
	if IsNull(src) {
		return t.zero(typ), nil
	}
	x, err := evaluate(src)
	switch {
	case err == errNotC:
		return src, nil
	case err != nil:
		return "", err
	case x.n != nil:
		return t.assign(x, typ), nil
	}
	// Go's constants never wrap around, so with an unsigned operand the two languages can disagree.
	if x.compound {
		inC, errC := evaluate(t.withValues(src))
		inGo, errGo := types.Eval(token.NewFileSet(), nil, token.NoPos, t.withValues(x.src))
		if errC == nil && errGo == nil && inC.n != nil && inGo.Value != nil && inGo.Value.ExactString() != inC.n.String() {
			return t.assign(inC, typ), nil
		}
	}
	return x.src, nil
}

// withValues replaces the integer constants in src with their values.
func (t translator) withValues(src string) string {
	return lexeme.ReplaceAllStringFunc(src, func(word string) string {
		if name.MatchString(word) && t.valueOf(word) != "" {
			return "(" + t.valueOf(word) + ")"
		}
		return word
	})
}

func isComposite(typ types.Type) bool {
	_, basic := typ.Underlying().(*types.Basic)
	return !basic
}

// assign converts an integer as C does on the way into a field. What would lose
// bits stays as it is, for the type checker to refuse.
func (t translator) assign(x operand, typ types.Type) string {
	basic, ok := typ.Underlying().(*types.Basic)
	switch {
	case x.n.Sign() == 0 && !types.IsInterface(typ) && (!ok || basic.Info()&types.IsNumeric == 0):
		return t.zero(typ)
	case !ok:
	case basic.Info()&types.IsBoolean != 0:
		return "true"
	case x.n.Sign() < 0:
		// Go's uint has no one size, so it is left out.
		bits := map[types.BasicKind]uint{types.Uint8: 8, types.Uint16: 16, types.Uint32: 32, types.Uint64: 64}[basic.Kind()]
		if bits > 0 && (kind{bits: bits}).holds(x.n) {
			return kind{bits, true}.wrap(x.n).n.String()
		}
	}
	return x.src
}

func (t translator) zero(typ types.Type) string {
	switch under := typ.Underlying().(type) {
	case *types.Struct, *types.Array:
		return "{}"
	case *types.Basic:
		if under.Info()&types.IsString != 0 {
			return `""`
		} else if under.Info()&types.IsBoolean != 0 {
			return "false"
		}
		return "0"
	}
	return "nil"
}

// elements translates what stands between braces.
func (t translator) elements(sources []string, typ types.Type, depth int) (elements []string, err error) {
	if pointer, ok := typ.Underlying().(*types.Pointer); ok {
		typ = pointer.Elem()
	}
	next := 0
	for _, src := range sources {
		field, index := "", ""
		if m := designated.FindStringSubmatch(src); m != nil {
			field, index, src = m[1], m[2], strings.TrimSpace(m[3])
		} else if _, err := evaluate(src); err == errNotC && !IsNull(src) && !braced.MatchString(src) {
			return nil, errNotC
		}
		switch under := typ.Underlying().(type) {
		case *types.Struct:
			if field != "" {
				for next = 0; next < under.NumFields() && !strings.EqualFold(under.Field(next).Name(), strings.ReplaceAll(field, "_", "")) && under.Field(next).Name() != field; {
					next++
				}
			}
			if next >= under.NumFields() {
				return nil, fmt.Errorf("%s has no field for %s", types.TypeString(typ, t.qualify), src)
			}
			// With their names, fields may be left out at the end, as in C.
			f := under.Field(next)
			if src, err = t.translate(src, f.Type(), depth); err != nil {
				return nil, err
			}
			if next++; f.Name() != "_" {
				elements = append(elements, f.Name()+": "+Typed(src, f.Type(), t.qualify))
			}
		case interface{ Elem() types.Type }:
			if src, err = t.translate(src, under.Elem(), depth); err == nil && index != "" {
				index, err = t.translate(index, types.Typ[types.Int], depth)
				src = index + ": " + src
			}
			if elements = append(elements, src); err != nil {
				return nil, err
			}
		default:
			return nil, errors.New("it has braces, but its type is not a struct, an array or a slice")
		}
	}
	return elements, nil
}

// Typed puts its type before src if that is bare braces, as a field needs.
func Typed(src string, typ types.Type, qualify types.Qualifier) string {
	if !strings.HasPrefix(src, "{") {
		return src
	}
	if pointer, ok := typ.(*types.Pointer); ok {
		return "&" + types.TypeString(pointer.Elem(), qualify) + src
	}
	return types.TypeString(typ, qualify) + src
}
