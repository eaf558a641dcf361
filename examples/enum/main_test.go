package main

import (
	"encoding/json"
	"slices"
	"testing"
)

func TestUnmarshal(t *testing.T) {
	var got []Level
	err := json.Unmarshal([]byte(`["error", "WARN", "warning", "very-verbose"]`), &got)
	if want := []Level{LevelError, LevelWarning, LevelWarning, LevelVeryVerbose}; err != nil || !slices.Equal(got, want) {
		t.Errorf("got %v, %v; want %v", got, err, want)
	}
	if err := json.Unmarshal([]byte(`["LevelError"]`), &got); err == nil {
		t.Error("a name with its prefix was taken")
	}
}
