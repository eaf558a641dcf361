package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/rogpeppe/go-internal/testscript"
)

const showTable = `package shown

import "fmt"

func Show() { show(T.All(), T.Lookup) }

func show[K, V any](all func(func(K, V) bool), lookup func(K) (V, bool)) {
	all(func(key K, _ V) bool {
		value, ok := lookup(key)
		if !ok {
			panic(key)
		}
		fmt.Printf("%#v=%#v ", key, value)
		return true
	})
	fmt.Println()
}
`

// pendingTables are the tables of one script. Linking is slow, so they are all run in one program when the script ends.
type pendingTables struct{ wants, commands []string }

// table WANT ARG... generates a table in package main, and expects it to compile with the
// Go files that are there now, and to hold WANT, as in "a"=0 "b"=1.
func table(ts *testscript.TestScript, _ bool, args []string) {
	ts.Check(ts.Exec("fksgen", append([]string{"-name", "T", "-package", "main"}, args[1:]...)...))
	pending := ts.Value("tables").(*pendingTables)
	dir := filepath.Join(ts.Getenv("WORK"), "shown", fmt.Sprint(len(pending.wants)))
	pending.wants, pending.commands = append(pending.wants, args[0]), append(pending.commands, strings.Join(args[1:], " "))

	ts.Check(os.MkdirAll(dir, 0o777))
	ts.Check(os.WriteFile(filepath.Join(dir, "show.go"), []byte(showTable), 0o666))
	paths, _ := filepath.Glob(ts.MkAbs("*.go"))
	for _, path := range paths {
		src := strings.Replace("\n"+ts.ReadFile(path), "\npackage main", "\npackage shown", 1)
		ts.Check(os.WriteFile(filepath.Join(dir, filepath.Base(path)), []byte(src), 0o666))
	}
}

func (p *pendingTables) check(env *testscript.Env) error {
	if p.wants == nil {
		return nil
	}
	imports, calls := "", ""
	for i := range p.wants {
		imports += fmt.Sprintf("import t%d \"example.test/m/shown/%[1]d\"\n", i)
		calls += fmt.Sprintf("t%d.Show()\n", i)
	}
	if err := os.WriteFile(filepath.Join(env.WorkDir, "shown", "main.go"), []byte("package main\n"+imports+"func main() {\n"+calls+"}\n"), 0o666); err != nil {
		return err
	}
	// The script may have removed its module.
	if err := addModule(env.WorkDir); err != nil {
		return err
	}
	run := exec.Command("go", "run", "./shown")
	run.Dir, run.Env = env.WorkDir, env.Vars
	out, err := run.CombinedOutput()
	lines := strings.Split(strings.ReplaceAll(string(out), "shown.", "main."), "\n")
	if err != nil || len(lines) <= len(p.wants) {
		return fmt.Errorf("running the tables: %v\n%s", err, out)
	}
	for i, want := range p.wants {
		if got := strings.TrimSpace(lines[i]); got != want {
			return fmt.Errorf("the table from %s holds\n%s\nwant\n%s", p.commands[i], got, want)
		}
	}
	return nil
}
