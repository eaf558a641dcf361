package table

import (
	"regexp"
	"strings"
	"testing"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/evaluate"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/scope"
	"github.com/fksgen/fksgen/codegen"
)

// explain runs the steps on plain data, which needs neither files nor the go command, and explains a query.
func explain(keyType string, keys []string, options evaluate.Options, query string) (string, error) {
	set := row.Set{KeyType: keyType}
	for i, key := range keys {
		set.Rows = append(set.Rows, row.Row{Pos: diag.Pos{File: "f", Line: i + 1}, Key: row.Unquoted.Cell(key)})
	}
	var log diag.Log
	s := scope.Detached("p", "T")
	input, err := evaluate.Rows(set, options, s, &log)
	if err := log.With(err); err != nil {
		return "", err
	}
	built, err := Build(codegen.Spec{Package: "p", Name: "T"}, input, s.Target(), &log)
	if err := log.With(err); err != nil {
		return "", err
	}
	return Explain(built, query, input.KeyType, 0, s)
}

func TestPositionsCountTheKeysThatAreKept(t *testing.T) {
	options := evaluate.Options{Dedupe: true, Exclude: regexp.MustCompile(`-|^10$`)}
	text, err := explain("uint8", []string{"1", "0x1", "2-9", "10", "7"}, options, "0b111")
	if err != nil || !strings.HasSuffix(text, "position 1\n") {
		t.Errorf("got %v and\n%s", err, text)
	}
}

func TestFaultsAreReportedTogether(t *testing.T) {
	_, err := explain("int8", []string{"1", "200", "01"}, evaluate.Options{}, "1")
	if want := regexp.MustCompile(`^f:2: the key "200" is out of the range.*\nf:3: duplicate key "01", first on line 1 as "1"`); err == nil || !want.MatchString(err.Error()) {
		t.Errorf("got %v", err)
	}
}
