package main

import (
	"errors"
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"golang.org/x/tools/go/packages"
)

var projects = flag.Int("projects", 20, "how many random packages to generate tables in")

// words are names that a table's file, its test, Go or the standard library has a use for.
var words = strings.Fields(`queries key size want ok i t b n s x w S d0 head0 tb oracle near hits yield value zero show left query random
	testing fmt bits math time mime token sum diff text at Table Keywords KeywordsTable _T _T_find T Test Lookup données`)

// A project is a random package, which vets for Linux and Windows, with a call of fksgen for it.
type project struct {
	files map[string]string
	args  []string
}

func randomProject(r *rand.Rand) project {
	pick := func(from ...string) string { return from[r.IntN(len(from))] }
	order := r.Perm(len(words))
	typ, constant, variable, other, alias := words[order[0]], words[order[1]], words[order[2]], words[order[3]], words[order[4]]
	p := project{files: map[string]string{"p.go": "package p\n"}}
	declare := func(name, constraint, body string) {
		p.files[name] = constraint + "package p\n\n" + body + "\n"
	}
	body := func(n int) string {
		return fmt.Sprintf("import z_ \"time\"\ntype %s int\nconst %s %[1]s = %[3]d\nvar %[4]s = map[%[1]s]z_.Month{%[2]s: z_.May, 9: 2}", typ, constant, n, variable)
	}
	switch r.IntN(5) {
	case 0:
		declare("a_linux.go", "", body(1))
	case 1:
		declare("a.go", "//go:build unix\n\n", body(1))
		declare("b.go", "//go:build !unix\n\n", body(1+r.IntN(2)))
	case 2:
		declare("a_test.go", "", body(1))
	default:
		declare("a.go", "", body(1))
	}
	declare(pick("c.go", "c_windows.go", "c_test.go"), "", pick("var "+other+" int", "var "+other+" int", "func "+pick("min", "len", "uint32", "append")+"() {}"))
	declare(pick("d.go", "d_windows.go", "d_test.go"), "", fmt.Sprintf("import %s \"os\"\nvar _ = %[1]s.Args", alias))
	p.files["e_test.go"] = "package p_test\n\nvar " + pick(words...) + " int\n"
	p.files["words.txt"] = "if\t" + pick("1", constant) + "\nelse\t2\n"
	p.files["numbers.txt"] = pick("1", constant) + "\t" + pick("1", "time.May") + "\n70\t2\n"

	p.args = strings.Fields(pick("-keys words.txt", "-keys words.txt -value-type "+typ, "-type "+typ, "-type "+typ+" -by-value", "-keys words.txt -ignore-case=unicode",
		"-keys numbers.txt -format tsv -key-column 1,1 -key-type [2]"+typ, "-var "+variable,
		"-keys numbers.txt -value-type time.Month -key-type "+typ, "-keys numbers.txt -key-type int -value-type any"))
	for _, flag := range []string{"-test", "-test", "-reverse", "-compact", "-layout auto", "-default 3", "-output x_test.go"} {
		if r.IntN(3) == 0 {
			p.args = append(p.args, strings.Fields(flag)...)
		}
	}
	p.args = append(p.args, "-name", pick(words...))
	return p
}

// Each run either fails with a message and writes nothing, or leaves a package that vets.
func TestExitZeroCompiles(t *testing.T) {
	t.Parallel()
	module, r := t.TempDir(), rand.New(rand.NewPCG(12, 1))
	write := func(path, content string) {
		if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, []byte(content), 0o666)); err != nil {
			t.Fatal(err)
		}
	}
	write(filepath.Join(module, "go.mod"), "module m\n\ngo 1.21\n")
	message, made := regexp.MustCompile(`(?m)^\S+: .+; .+$`), 0
	for i := range *projects {
		p, dir := randomProject(r), filepath.Join(module, fmt.Sprint("p", i))
		for name, content := range p.files {
			write(filepath.Join(dir, name), content)
		}
		generate := exec.Command("fksgen", p.args...)
		generate.Dir, generate.Env = dir, append(os.Environ(), "GOOS=linux")
		out, err := generate.CombinedOutput()
		if err == nil {
			made++
			continue
		}
		if left, _ := os.ReadDir(dir); !message.Match(out) || generate.ProcessState.ExitCode() != 1 || len(left) != len(p.files) {
			t.Errorf("fksgen %s: %v: %s\nin %q", p.args, err, out, p.files)
		}
		if err := os.RemoveAll(dir); err != nil {
			t.Fatal(err)
		}
	}
	if made < *projects/3 {
		t.Errorf("only %d of %d runs made a table", made, *projects)
	}
	vet := exec.Command("go", "vet", "./...")
	vet.Dir, vet.Env = module, append(os.Environ(), "GOOS=linux")
	if out, err := vet.CombinedOutput(); err != nil {
		t.Errorf("%v\n%s", err, out)
	}
	// Type-checking from source is much faster than compiling the standard library for another system.
	config := &packages.Config{Mode: packages.NeedTypes | packages.NeedSyntax | packages.NeedImports | packages.NeedDeps, Dir: module, Tests: true, Env: append(os.Environ(), "GOOS=windows")}
	if pkgs, err := packages.Load(config, "./..."); err != nil || len(pkgs) < made || packages.PrintErrors(pkgs) > 0 {
		t.Errorf("the packages do not type-check for Windows (error: %v)", err)
	}
}
