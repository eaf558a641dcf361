//go:build linux

package main

import (
	"fmt"
	"os/exec"
	"strings"
	"syscall"
	"testing"
)

// recordFiles returns a struct with alternating strings and integers, and the same records as CSV and as JSON.
func recordFiles(records, fields int) map[string]string {
	var types, csv, json strings.Builder
	types.WriteString("package main\ntype Record struct {\n")
	csv.WriteString("key")
	for j := range fields {
		fmt.Fprintf(&types, "Field%d %s\n", j, []string{"string", "int"}[j%2])
		fmt.Fprintf(&csv, ",field%d", j)
	}
	types.WriteString("}\n")

	separator := "["
	for i := range records {
		fmt.Fprintf(&csv, "\nkey%d", i)
		fmt.Fprintf(&json, "%s\n{\"key\": \"key%d\"", separator, i)
		for j := range fields {
			value := fmt.Sprint(i*7 + j)
			if j%2 == 0 {
				value = `"text ` + value + `"`
			}
			fmt.Fprintf(&csv, ",%s", value)
			fmt.Fprintf(&json, `, "field%d": %s`, j, value)
		}
		json.WriteString("}")
		separator = ","
	}
	return map[string]string{"types.go": types.String(), "records.csv": csv.String(), "records.json": json.String() + "]"}
}

// BenchmarkRecords runs the whole command on records, and reports its peak memory too.
func BenchmarkRecords(b *testing.B) {
	for _, size := range []struct{ records, fields int }{{20_000, 5}, {200_000, 5}, {1000, 100}, {1000, 1000}} {
		for _, format := range []string{"csv", "json"} {
			b.Run(fmt.Sprintf("records=%d/fields=%d/%s", size.records, size.fields, format), func(b *testing.B) {
				dir := newModule(b, recordFiles(size.records, size.fields))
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
