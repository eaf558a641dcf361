package main

import (
	"debug/elf"
	"os"
	"path/filepath"
)

// maxLiteralKeys is the most keys for which a map literal is compiled, to measure its size.
const maxLiteralKeys = 10_000

// sizes holds the bytes of code and data that each way to look keys up adds to a program.
type sizes struct {
	table   int // the default table
	compact int // the table with -compact
	literal int // a map literal
}

// A probe is a program that makes one lookup. It is the data for the template "probe/main.go".
type probe struct {
	Program *program
	Import  string   // the package of the table, if any
	Lookup  string   // an expression that makes the lookup
	Entries []string // the keys of the map literal, if any
}

// measureSizes builds a probe for each way to look keys up, and compares it with an empty probe.
func (p *program) measureSizes() (sizes, error) {
	empty, err := probe{Program: p, Lookup: "0"}.size()
	if err != nil {
		return sizes{}, err
	}
	table, err := probe{Program: p, Import: "table", Lookup: "table.T.Get(os.Args[0])"}.size()
	if err != nil {
		return sizes{}, err
	}
	compact, err := probe{Program: p, Import: "compact", Lookup: "compact.T.Get(os.Args[0])"}.size()
	if err != nil {
		return sizes{}, err
	}
	literal, err := probe{Program: p, Entries: p.literals, Lookup: "literal[os.Args[0]]"}.size()
	if err != nil {
		return sizes{}, err
	}
	return sizes{table: table - empty, compact: compact - empty, literal: literal - empty}, nil
}

// size builds the probe, and returns the size of its code and data.
func (p probe) size() (int, error) {
	if err := p.Program.writeTemplate("probe/main.go", p); err != nil {
		return 0, err
	}
	dir := p.Program.dir
	if _, err := goCommand(dir, "build", "-ldflags=-s -w", "-o", "probe.exe", "./probe"); err != nil {
		return 0, err
	}
	return loadedSize(filepath.Join(dir, "probe.exe"))
}

// loadedSize returns the number of bytes that are loaded into memory from an executable file.
func loadedSize(path string) (int, error) {
	executable, err := elf.Open(path)
	if err != nil {
		// For other formats, use the size of the file, which is rounded up to whole pages.
		content, err := os.ReadFile(path)
		return len(content), err
	}
	defer executable.Close()

	size := 0
	for _, section := range executable.Sections {
		isLoaded := section.Flags&elf.SHF_ALLOC != 0
		isInFile := section.Type != elf.SHT_NOBITS
		if isLoaded && isInFile {
			size += int(section.Size)
		}
	}
	return size, nil
}
