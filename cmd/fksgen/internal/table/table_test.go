package table

import (
	"regexp"
	"strings"
	"testing"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/gopkg"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/row"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/value"
	"github.com/fksgen/fksgen/codegen"
)

// build runs the step on plain data, which needs neither files nor the go command.
func build(keyType string, keys []string, o Options) (Table, error) {
	set := row.Set{KeyType: keyType}
	for i, key := range keys {
		set.Rows = append(set.Rows, row.Row{Pos: diag.Pos{File: "f", Line: i + 1}, Key: row.Unquoted.Cell(key)})
	}
	var log diag.Log
	scope := value.NewScope(gopkg.Target{Package: "p"}, "T", nil)
	built, err := Build(codegen.Spec{Package: "p", Name: "T"}, set, o, scope, &log)
	return built, log.With(err)
}

func TestPositionsCountTheKeysThatAreKept(t *testing.T) {
	built, err := build("uint8", []string{"1", "0x1", "2-9", "10", "7"}, Options{Dedupe: true, Exclude: regexp.MustCompile(`-|^10$`)})
	if err != nil {
		t.Fatal(err)
	}
	if text, err := built.Explain("0b111"); err != nil || !strings.HasSuffix(text, "position 1\n") {
		t.Errorf("got %v and\n%s", err, text)
	}
}

func TestFaultsAreReportedTogether(t *testing.T) {
	_, err := build("int8", []string{"1", "200", "01"}, Options{})
	if want := regexp.MustCompile(`^f:2: the key "200" is out of the range.*\nf:3: duplicate key "01", first on line 1 as "1"`); err == nil || !want.MatchString(err.Error()) {
		t.Errorf("got %v", err)
	}
}
