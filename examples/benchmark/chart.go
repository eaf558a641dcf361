package main

import (
	"bytes"
	"fmt"
	"html"
	"math"
)

// The chart's measures, in pixels.
const (
	panelWidth, margin, panelTop = 400, 16, 76
	barHeight, setGap            = 11, 8
	barsWidth                    = panelWidth - 2*margin - 24
)

var chartRivals = []struct{ name, colour string }{{"map", "#0072b2"}, {"switch", "#e69f00"}, {"gperf", "#009e73"}}

// mostlyHits is the share of hits from which a text goes into the second panel.
const mostlyHits = 0.8

// A drawing collects the elements of the chart.
type drawing struct {
	bytes.Buffer
	most float64 // the speed-up at the right edge of each panel
}

// chart draws the speed-up over each rival on real text, with lexers beside the loads that mostly hit.
func chart(results []result) []byte {
	d := &drawing{most: 1}
	var lexers, hits []result
	for _, r := range results {
		if !r.onText() {
			continue
		} else if r.hitShare < mostlyHits {
			lexers = append(lexers, r)
		} else {
			hits = append(hits, r)
		}
		for _, rival := range chartRivals {
			d.most = max(d.most, math.Ceil(r.speedup("fksgen", rival.name)))
		}
	}
	d.text(margin, 24, `font-size="15" font-weight="bold"`, "How many times as fast as each rival, on real text, for tables with values")
	for i, rival := range chartRivals {
		d.bar(float64(margin+90*i), 37, barHeight, rival.colour)
		d.text(float64(margin+90*i+16), 46, "", rival.name)
	}
	height := max(d.panel(margin, "Lexers: many words miss", lexers), d.panel(panelWidth+margin, "Symbol tables: nearly all words hit", hits))
	return fmt.Appendf(nil, `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%.0f" font-family="sans-serif" font-size="12" fill="#222">
<rect width="100%%" height="100%%" fill="#fff"/>
%s</svg>
`, 2*panelWidth, height+margin, d)
}

// panel returns where the panel ends.
func (d *drawing) panel(left float64, title string, results []result) (y float64) {
	d.text(left, panelTop, `font-weight="bold"`, title)
	y = panelTop + setGap
	equal := left + barsWidth/d.most
	for _, r := range results {
		d.text(left, y+12, "", r.name)
		y += 17
		top := y
		for _, rival := range chartRivals {
			if speedup := r.speedup("fksgen", rival.name); speedup > 0 {
				width := speedup / d.most * barsWidth
				d.bar(left, y, width, rival.colour)
				d.text(max(left+width, equal)+4, y+9, `font-size="10"`, fmt.Sprintf("%.1f", speedup))
				y += barHeight
			}
		}
		fmt.Fprintf(d, `<path d="M%.0f %.0fV%.0f" stroke="#222"/>`+"\n", equal, top-1, y)
		y += setGap
	}
	d.text(equal, y+8, `text-anchor="middle" font-size="10"`, "equal")
	return y + 8
}

func (d *drawing) text(x, y float64, attributes, content string) {
	fmt.Fprintf(d, `<text x="%.0f" y="%.0f" %s>%s</text>`+"\n", x, y, attributes, html.EscapeString(content))
}

func (d *drawing) bar(x, y, width float64, colour string) {
	fmt.Fprintf(d, `<rect x="%.0f" y="%.0f" width="%.0f" height="%d" fill="%s"/>`+"\n", x, y, width, barHeight-1, colour)
}
