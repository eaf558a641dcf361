package convert

import (
	"fmt"
	"go/types"
	"strconv"
	"strings"
	"time"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/gotype"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
)

// This file converts times and durations.

// timeLayouts are the ways to write a time outside JSON. Each also accepts a fraction of a second.
var timeLayouts = []string{
	time.RFC3339,
	time.DateOnly,
	time.DateTime,
	"2006-01-02T15:04:05",
	"2006-01-02 15:04:05Z07:00",
	"2006-01-02 15:04:05Z07", // as PostgreSQL writes it
}

// isTime reports whether typ is time.Time, or is decoded by the methods of a time.Time that it embeds.
func (c *Converter) isTime(typ types.Type) bool {
	return gotype.IsTime(typ) || gotype.IsStruct(typ) && c.decodingOf(typ).embeddedTime != nil
}

func (c *Converter) timeSource(v value) (string, error) {
	t, ok := parseTime(v)
	switch {
	case v.method != nil && ok:
		return "", errMismatch
	case !ok:
		return c.goSource(v)
	case gotype.IsTime(v.typ):
		return c.dateCall(t, v.typ), nil
	}

	field := c.decodingOf(v.typ).embeddedTime
	v.typ = field.Type()
	src, err := c.source(v)
	if err != nil {
		return "", err
	}
	return "{" + field.Name() + ": " + c.withType(src, v.typ) + "}", nil
}

func parseTime(v value) (time.Time, bool) {
	if v.cell.Kind == row.JSON {
		var t time.Time
		err := t.UnmarshalJSON([]byte(v.cell.Text))
		return t, err == nil
	}

	for _, layout := range timeLayouts {
		if t, err := time.Parse(layout, v.trimmed()); err == nil {
			return t, true
		}
	}
	return time.Time{}, false
}

// dateCall returns a call of time.Date that gives t. typ is time.Time.
func (c *Converter) dateCall(t time.Time, typ types.Type) string {
	pkg := strings.TrimSuffix(c.typeName(types.Unalias(typ)), ".Time")

	// The zone is never the local one, so that the table is the same on every machine.
	zone := pkg + ".UTC"
	if _, offset := t.Zone(); offset != 0 {
		zone = fmt.Sprintf(`%s.FixedZone("", %d)`, pkg, offset)
	}
	return fmt.Sprintf("%s.Date(%d, %d, %d, %d, %d, %d, %d, %s)",
		pkg, t.Year(), t.Month(), t.Day(), t.Hour(), t.Minute(), t.Second(), t.Nanosecond(), zone)
}

// Nanoseconds returns a cell such as 1m30s as a plain number, if typ is time.Duration.
// It returns false for any other cell or type. Keys are read with it too.
func Nanoseconds(cell row.Cell, typ types.Type) (row.Cell, bool) {
	if cell.Kind == row.PackageSource || !gotype.IsDuration(typ) {
		return cell, false
	}
	duration, err := time.ParseDuration(strings.TrimSpace(content(cell)))
	if err != nil {
		return cell, false
	}
	plain := strconv.FormatInt(int64(duration), 10)
	if plain == cell.Text {
		return cell, false
	}
	return row.Unquoted.Cell(plain), true
}
