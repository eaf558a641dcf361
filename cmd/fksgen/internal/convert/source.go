package convert

import (
	"errors"
	"regexp"
	"strconv"
	"strings"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/gotype"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/number"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/scope"
	"github.com/fksgen/fksgen/internal/goname"
)

// source returns a value as a Go expression, or "" for the zero value. A composite literal lacks its type.
// Its error is a *valueError, which says where in a cell the fault is.
func (c *Converter) source(v value) (string, error) {
	src, err := c.sourceByType(v)
	if err == nil {
		return src, nil
	}
	if _, ok := errors.AsType[*valueError](err); ok {
		return "", err
	}
	return "", &valueError{value: v, cause: err}
}

// sourceByType has a case for each kind of type. The first case that applies is taken,
// so a particular type, such as time.Time, must come before the case for its underlying type.
func (c *Converter) sourceByType(v value) (string, error) {
	switch typ := v.typ; {
	case v.cell.Kind == row.Missing || v.cell.Kind == row.PackageSource:
		return v.cell.Text, nil
	case gotype.IsRawMessage(typ):
		return c.rawMessageSource(v)
	case v.isNull():
		return "", nil

	case gotype.IsString(typ):
		return c.stringSource(v)
	case gotype.IsBoolean(typ):
		return c.booleanSource(v)
	case gotype.IsBasic(typ):
		return c.numberSource(v)
	case gotype.IsPointer(typ):
		return c.pointerSource(v)
	case gotype.IsAny(typ):
		return c.anySource(v)
	case c.isTime(typ) && !v.isComposite():
		return c.timeSource(v)
	case gotype.IsBytes(typ) && v.isJSONString():
		return c.base64Source(v)

	case gotype.IsList(typ) && v.isComposite():
		return c.listSource(v)
	case gotype.IsMap(typ) && v.isComposite():
		return c.mapSource(v)
	case gotype.IsStruct(typ) && v.isComposite():
		return c.structSource(v)
	}
	return c.goSource(v)
}

// pointerSource returns a pointer to what v holds, unless v is a pointer that is written in Go.
func (c *Converter) pointerSource(v value) (string, error) {
	if c.isPointerInGo(v) || gotype.IsEndlessPointer(v.typ) {
		return c.goSource(v)
	}

	target := v
	target.typ = gotype.Deref(v.typ)
	src, err := c.source(target)
	if err != nil || src == "" {
		return "", err
	}
	if strings.HasPrefix(src, "{") && gotype.IsComposite(target.typ) {
		return src, nil
	}
	// Before Go 1.26, new does not take a value.
	return "&[]" + c.typeName(target.typ) + "{" + src + "}[0]", nil
}

func (c *Converter) isPointerInGo(v value) bool {
	target := gotype.Deref(v.typ)
	switch {
	case !v.isText():
		return false
	case !c.isData():
		return !c.isTime(target) || c.looksLikeGo(v.trimmed())
	case gotype.IsBasic(target) && (c.isByName() || !v.isCell()):
		return false
	case gotype.IsStruct(target) && !c.isTime(target):
		return true
	}
	return c.looksLikeGo(v.trimmed())
}

// A goSource is a value that has been taken as Go, so that only the type checker can judge it.
type goSource struct {
	value value
	src   string
}

// goSource reads v as Go. That is what remains if its type has no other way to read it.
func (c *Converter) goSource(v value) (string, error) {
	if v.isComposite() {
		return "", errMismatch
	}
	if v.cell.Kind == row.Quoted && !gotype.IsBasic(v.typ) {
		return c.unchecked(v, strconv.Quote(v.cell.Text)), nil
	}

	src := number.GoSpelling(v.trimmed())
	if src == "" && v.isCell() {
		return "", nil
	}
	if err := checkSyntax(src); err != nil {
		return "", syntaxError{cause: err}
	}
	return c.unchecked(v, src), nil
}

// unchecked returns src, after noting that it is the source of v and may not have v's type.
func (c *Converter) unchecked(v value, src string) string {
	if c.onGoSource != nil {
		c.onGoSource(goSource{value: v, src: src})
	}
	return src
}

// checkSyntax is like [scope.CheckSyntax], but accepts a composite literal that lacks its type.
func checkSyntax(src string) error {
	if strings.HasPrefix(src, "{") {
		src = "_" + src
	}
	return scope.CheckSyntax(src)
}

// startsLikeGo matches the start of a composite literal, an address, a conversion or a function.
var startsLikeGo = regexp.MustCompile(`^([&*({]|\[\d*\]|\[\.\.\.\]|(new|make|append|func) ?\(|map\[|struct ?\{)`)

// looksLikeGo reports whether text is probably meant as a Go expression that is not a number or a string.
func (c *Converter) looksLikeGo(text string) bool {
	if goname.Is(text) {
		return text == "nil" || c.scope.TypeOfValue(text) != nil
	}
	if !startsLikeGo.MatchString(text) && !c.scope.StartsWithDeclared(text) {
		return false
	}
	return checkSyntax(text) == nil
}

var nameOrCall = regexp.MustCompile(`^&?[\pL\pN_.]+([({].*[)}])?$`)

// namesDeclaration reports whether text is a declared name, alone or in a call or a literal.
func (c *Converter) namesDeclaration(text string) bool {
	return nameOrCall.MatchString(text) && c.scope.StartsWithDeclared(text)
}
