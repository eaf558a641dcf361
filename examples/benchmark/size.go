package main

import (
	"debug/elf"
	"os"
	"path/filepath"
)

// weighLimit is the most keys for which a map literal is compiled.
const weighLimit = 10_000

// sizes holds the bytes of code and data that each way to look up adds to a program.
type sizes struct{ table, compact, literal int }

// A probe is the data of the template of that name: a program that makes one lookup.
type probe struct {
	*program
	Import, Lookup string
	Entries        []string // of a map literal
}

func (p *program) weigh(literals []string) (s sizes, err error) {
	var empty int
	for _, part := range []struct {
		bytes *int
		probe probe
	}{
		{&empty, probe{p, "", "0", nil}},
		{&s.table, probe{p, "table", "table.T.Get(os.Args[0])", nil}},
		{&s.compact, probe{p, "compact", "compact.T.Get(os.Args[0])", nil}},
		{&s.literal, probe{p, "", "literal[os.Args[0]]", literals}},
	} {
		if *part.bytes, err = part.probe.size(); err != nil {
			return s, err
		}
	}
	return sizes{s.table - empty, s.compact - empty, s.literal - empty}, nil
}

func (p probe) size() (size int, err error) {
	if err := p.writeTemplate("probe/main.go", p); err != nil {
		return 0, err
	}
	if _, _, err := p.run(nil, "go", "build", "-ldflags=-s -w", "-o", "probe.exe", "./probe"); err != nil {
		return 0, err
	}
	path := filepath.Join(p.dir, "probe.exe")
	executable, err := elf.Open(path)
	if err != nil {
		// Other systems give only the size of the file, which is rounded up to pages.
		content, err := os.ReadFile(path)
		return len(content), err
	}
	defer executable.Close()
	for _, section := range executable.Sections {
		if section.Flags&elf.SHF_ALLOC != 0 && section.Type != elf.SHT_NOBITS {
			size += int(section.Size)
		}
	}
	return size, nil
}
