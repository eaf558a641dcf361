package main

import (
	"bytes"
	"fmt"
	"html"
	"math"
	"slices"
)

// chart draws, for each set, a bar of the speed-up over each of three rivals.
func chart(results []result) []byte {
	const width, left, right, top, bar, gap = 800, 270, 50, 70, 11, 9
	rivals := []struct{ name, colour string }{{"map", "#0072b2"}, {"switch", "#e69f00"}, {"gperf", "#009e73"}}
	// Only the sets that a switch can take are drawn, which keeps the chart short.
	results = slices.DeleteFunc(slices.Clone(results), func(r result) bool { return r.speedup("fksgen", "switch") == 0 })
	most := 1.0
	for _, r := range results {
		for _, rival := range rivals {
			most = max(most, math.Ceil(r.speedup("fksgen", rival.name)))
		}
	}
	x := func(speedup float64) float64 { return left + speedup/most*(width-left-right) }

	var body bytes.Buffer
	text := func(x, y float64, attributes, content string) {
		fmt.Fprintf(&body, `<text x="%.0f" y="%.0f" %s>%s</text>`+"\n", x, y, attributes, html.EscapeString(content))
	}
	rectangle := func(x, y, width float64, colour string) {
		fmt.Fprintf(&body, `<rect x="%.0f" y="%.0f" width="%.0f" height="%d" fill="%s"/>`+"\n", x, y, width, bar-1, colour)
	}
	text(left, 24, `font-size="15" font-weight="bold"`, "Speed-up of a generated table over each rival")
	for i, rival := range rivals {
		rectangle(float64(left+90*i), 37, bar, rival.colour)
		text(float64(left+90*i+16), 46, "", rival.name)
	}
	y := float64(top)
	heading := ""
	for _, r := range results {
		if next := map[bool]string{true: "Real text, and a caller that branches", false: "Random queries"}[r.onText()]; next != heading {
			heading = next
			text(8, y+12, `font-weight="bold"`, heading)
			y += 2 * bar
		}
		start := y
		for _, rival := range rivals {
			if speedup := r.speedup("fksgen", rival.name); speedup > 0 {
				rectangle(left, y, x(speedup)-left, rival.colour)
				text(x(speedup)+4, y+9, `font-size="10"`, fmt.Sprintf("%.1f", speedup))
				y += bar
			}
		}
		text(left-8, (start+y)/2+4, `text-anchor="end"`, r.name)
		y += gap
	}
	fmt.Fprintf(&body, `<path d="M%.0f %dV%.0f" stroke="#222" stroke-dasharray="3"/>`+"\n", x(1), top-6, y)
	text(x(1), y+14, `text-anchor="middle"`, "equal")

	return fmt.Appendf(nil, `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%.0f" font-family="sans-serif" font-size="12" fill="#222">
<rect width="100%%" height="100%%" fill="#fff"/>
%s</svg>
`, width, y+26, &body)
}
