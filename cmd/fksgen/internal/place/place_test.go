package place

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/fksgen/fksgen/cmd/fksgen/internal/diag"
	"github.com/fksgen/fksgen/cmd/fksgen/internal/gopkg"
)

func TestDefaults(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "my-lexer")
	if err := os.Mkdir(dir, 0o777); err != nil {
		t.Fatal(err)
	}
	t.Chdir(dir)
	file := Origin{Table: "HTTPWords", KeyFile: "k.txt"}
	inTest := Origin{Table: "wordsHash", Location: gopkg.Location{Pos: diag.Pos{File: "x_test.go"}, Package: "x_test"}}
	for _, c := range []struct {
		request Request
		from    Origin
		want    string
	}{
		{Request{}, file, "mylexer HTTPWords http_words_fks.go "},
		{Request{Name: "a", Package: "p", Output: "b.go", Test: true}, file, "p a b.go b_test.go"},
		{Request{Test: true}, inTest, "x_test wordsHash words_hash_fks_test.go words_hash_fks_table_test.go"},
	} {
		p, err := Choose(c.request, c.from, new(diag.Log))
		if got := strings.Join([]string{p.Package, p.Table, p.Path, p.TestPath}, " "); err != nil || got != c.want {
			t.Errorf("%+v: got %q, %v; want %q", c.request, got, err, c.want)
		}
	}
}
