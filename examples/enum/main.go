// Enum parses log levels by name, with a table generated from the constants.
//
//	go run ./examples/enum -level very-verbose
package main

import (
	"flag"
	"fmt"
)

//go:generate go tool fksgen -type Level -trimprefix Level -transform kebab -ignore-case

// Level is how much a program logs.
type Level int

// The levels. Each name is a key, even if two names have the same value.
const (
	LevelError Level = iota
	LevelWarning
	LevelInfo
	LevelVerbose
	LevelVeryVerbose

	LevelWarn = LevelWarning
)

// UnmarshalText lets flags and JSON name a level.
func (l *Level) UnmarshalText(text []byte) error {
	level, ok := LevelByName.LookupBytes(text)
	if !ok {
		return fmt.Errorf("unknown level %q", text)
	}
	*l = level
	return nil
}

func main() {
	level := LevelInfo
	flag.Func("level", "how much to log", func(s string) error {
		return level.UnmarshalText([]byte(s))
	})
	flag.Parse()

	for name, l := range LevelByName.All() {
		fmt.Printf("%-13s logged: %v\n", name, l <= level)
	}
}
