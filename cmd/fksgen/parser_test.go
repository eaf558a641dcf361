package main

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

// BenchmarkBesideParser reports the CPU time that a generated parser adds to a run
// of fksgen in its package, over the time that gofmt -l takes on the parser's file.
func BenchmarkBesideParser(b *testing.B) {
	fksgen := filepath.Join(b.TempDir(), "fksgen.exe")
	if out, err := exec.Command("go", "build", "-o", fksgen).CombinedOutput(); err != nil {
		b.Fatalf("%v: %s", err, out)
	}
	repeat := func(n int, format string) string {
		var text strings.Builder
		for i := range n {
			fmt.Fprintf(&text, format, i)
		}
		return text.String()
	}
	for name, parser := range map[string]string{
		"table":   "var actions = [][]uint16{\n" + strings.Repeat("\t{"+repeat(400, "%d, ")+"0},\n", 4000) + "}\n\nfunc parse(n int) int { return int(actions[n][lex()]) }\n",
		"actions": "func parse(n int) int {\n\tswitch n {\n" + repeat(50_000, "\tcase %d:\n\t\tn = parse(n-%[1]d) + lex()\n") + "\t}\n\treturn n\n}\n",
	} {
		b.Run(name, func(b *testing.B) {
			dir := b.TempDir()
			write := func(name, text string) error { return os.WriteFile(filepath.Join(dir, name), []byte(text), 0o666) }
			cpuTime := func(command ...string) time.Duration {
				cmd := exec.Command(command[0], command[1:]...)
				cmd.Dir = dir
				if out, err := cmd.CombinedOutput(); err != nil {
					b.Fatalf("%v: %s", err, out)
				}
				return cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()
			}
			const lexer = "package p\n\nconst If = 1\n\nvar keywords = map[string]int{\"if\": If}\n\nfunc lex() int { return keywordsHash.Get(\"\") + len(keywords) + parse(0) }\n"
			var extra, gofmt time.Duration
			for b.Loop() {
				if err := errors.Join(write("go.mod", "module p\n\ngo 1.26\n"), write("lexer.go", lexer), write("parser.go", "package p\n")); err != nil {
					b.Fatal(err)
				}
				extra -= cpuTime(fksgen, "-var", "keywords")
				if err := write("parser.go", "package p\n\n"+parser); err != nil {
					b.Fatal(err)
				}
				extra += cpuTime(fksgen, "-var", "keywords")
				gofmt += cpuTime("gofmt", "-l", "parser.go")
			}
			b.ReportMetric(extra.Seconds()/float64(b.N), "extra-s/op")
			b.ReportMetric(float64(extra)/float64(gofmt), "extra/gofmt")
		})
	}
}
