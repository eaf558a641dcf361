//go:build linux

package main

import (
	"bufio"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

// writeRecords writes a module with a struct of strings and integers, and the same records as CSV and as JSON.
// It holds little in memory, because Linux starts the peak of a child process at that of its parent.
func writeRecords(b *testing.B, records, fields int) (dir string) {
	var types, header strings.Builder
	for j := range fields {
		fmt.Fprintf(&types, "Field%d %s\n", j, []string{"string", "int"}[j%2])
		fmt.Fprintf(&header, ",field%d", j)
	}
	dir = newModule(b, map[string]string{"types.go": "package main\ntype Record struct {\n" + types.String() + "}\n"})

	create := func(name, start string) *bufio.Writer {
		file, err := os.Create(filepath.Join(dir, name))
		if err != nil {
			b.Fatal(err)
		}
		b.Cleanup(func() { file.Close() })
		w := bufio.NewWriter(file)
		w.WriteString(start)
		return w
	}
	csv := create("records.csv", "key"+header.String())
	json := create("records.json", "[")

	separator := ""
	for i := range records {
		fmt.Fprintf(csv, "\nkey%d", i)
		fmt.Fprintf(json, "%s\n{\"key\": \"key%d\"", separator, i)
		for j := range fields {
			value := fmt.Sprint(i*7 + j)
			if j%2 == 0 {
				value = `"text ` + value + `"`
			}
			fmt.Fprintf(csv, ",%s", value)
			fmt.Fprintf(json, `, "field%d": %s`, j, value)
		}
		json.WriteString("}")
		separator = ","
	}
	json.WriteString("]")
	if err := errors.Join(csv.Flush(), json.Flush()); err != nil {
		b.Fatal(err)
	}
	return dir
}

// BenchmarkRecords runs the whole command on records, and reports its peak memory too.
func BenchmarkRecords(b *testing.B) {
	for _, size := range []struct{ records, fields int }{{20_000, 5}, {200_000, 5}, {1000, 100}, {1000, 1000}} {
		for _, format := range []string{"csv", "json"} {
			b.Run(fmt.Sprintf("records=%d/fields=%d/%s", size.records, size.fields, format), func(b *testing.B) {
				dir := writeRecords(b, size.records, size.fields)
				var peakKiB int64
				for b.Loop() {
					cmd := exec.Command("fksgen", "-keys", "records."+format, "-value-type", "Record", "-o", "-")
					cmd.Dir = dir
					if err := cmd.Run(); err != nil {
						b.Fatal(err)
					}
					peakKiB = max(peakKiB, int64(cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss))
				}
				b.ReportMetric(float64(peakKiB)/1024, "peak-MiB")
			})
		}
	}
}
