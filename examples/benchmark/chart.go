package main

import (
	"fmt"
	"html"
	"math"
	"strings"
)

// The chart's dimensions, in pixels.
const (
	margin     = 16
	panelWidth = 400
	panelTop   = 76
	barsWidth  = panelWidth - 2*margin - 24 // the longest bar, which leaves room for its number
	barHeight  = 11
	setGap     = 8
)

var chartRivals = []struct{ name, color string }{
	{"map", "#0072b2"},
	{"switch", "#e69f00"},
	{"gperf", "#009e73"},
}

// mostlyHits is the least share of hits for a text in the second panel.
const mostlyHits = 0.8

// svgFormat takes the width, the height and the elements of a chart.
const svgFormat = `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%.0f" ` +
	`font-family="sans-serif" font-size="12" fill="#222">
<rect width="100%%" height="100%%" fill="#fff"/>
%s</svg>
`

// chart draws the speed-up over each rival on real text, as SVG. One panel has the texts in which
// many words miss, and the other has the texts in which nearly all words hit.
func chart(results []result) []byte {
	var lexers, symbolTables []result
	for _, r := range results {
		if !r.onText() {
			continue
		}
		if r.hitShare < mostlyHits {
			lexers = append(lexers, r)
		} else {
			symbolTables = append(symbolTables, r)
		}
	}

	d := &drawing{fullScale: max(fullScale(lexers), fullScale(symbolTables))}
	d.heading()
	leftBottom := d.panel(margin, "Lexers: many words miss", lexers)
	rightBottom := d.panel(panelWidth+margin, "Symbol tables: nearly all words hit", symbolTables)

	height := max(leftBottom, rightBottom) + margin
	return fmt.Appendf(nil, svgFormat, 2*panelWidth, height, d.elements.String())
}

// fullScale returns the greatest speed-up in the results, rounded up to a whole number.
func fullScale(results []result) float64 {
	greatest := 1.0
	for _, r := range results {
		for _, rival := range chartRivals {
			greatest = max(greatest, r.speedup("fksgen", rival.name))
		}
	}
	return math.Ceil(greatest)
}

// A drawing collects the elements of the chart.
type drawing struct {
	elements  strings.Builder
	fullScale float64 // the speed-up at the right edge of each panel
}

// heading draws the title and the legend.
func (d *drawing) heading() {
	const title = "How many times as fast as each rival, on real text, for tables with values"
	d.text(margin, 24, `font-size="15" font-weight="bold"`, title)

	for i, rival := range chartRivals {
		x := float64(margin + 90*i)
		d.bar(x, 37, barHeight, rival.color)
		d.text(x+16, 46, "", rival.name)
	}
}

// panel draws a group of bars for each result, and returns the bottom of the panel.
func (d *drawing) panel(left float64, title string, results []result) (bottom float64) {
	d.text(left, panelTop, `font-weight="bold"`, title)

	y := float64(panelTop + setGap)
	for _, r := range results {
		d.text(left, y+12, "", r.name)
		y = d.bars(left, y+17, r) + setGap
	}

	bottom = y + 8
	d.text(left+d.barWidth(1), bottom, `text-anchor="middle" font-size="10"`, "equal")
	return bottom
}

// bars draws a bar for each rival that raced, and a line that marks equal speed.
// It returns the bottom of the last bar.
func (d *drawing) bars(left, top float64, r result) (bottom float64) {
	equal := left + d.barWidth(1)

	y := top
	for _, rival := range chartRivals {
		speedup := r.speedup("fksgen", rival.name)
		if speedup == 0 {
			continue
		}
		width := d.barWidth(speedup)
		d.bar(left, y, width, rival.color)
		d.text(max(left+width, equal)+4, y+9, `font-size="10"`, fmt.Sprintf("%.1f", speedup))
		y += barHeight
	}

	d.verticalLine(equal, top-1, y)
	return y
}

func (d *drawing) barWidth(speedup float64) float64 {
	return speedup / d.fullScale * barsWidth
}

func (d *drawing) text(x, y float64, attributes, content string) {
	const format = `<text x="%.0f" y="%.0f" %s>%s</text>` + "\n"
	fmt.Fprintf(&d.elements, format, x, y, attributes, html.EscapeString(content))
}

func (d *drawing) bar(x, y, width float64, color string) {
	const format = `<rect x="%.0f" y="%.0f" width="%.0f" height="%d" fill="%s"/>` + "\n"
	fmt.Fprintf(&d.elements, format, x, y, width, barHeight-1, color)
}

func (d *drawing) verticalLine(x, top, bottom float64) {
	const format = `<path d="M%.0f %.0fV%.0f" stroke="#222"/>` + "\n"
	fmt.Fprintf(&d.elements, format, x, top, bottom)
}
