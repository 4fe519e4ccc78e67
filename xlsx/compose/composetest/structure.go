package composetest

import (
	"slices"
	"strings"
)

const axis = "axId scaling delete axPos majorGridlines minorGridlines title numFmt majorTickMark minorTickMark tickLblPos spPr txPr crossAx crosses|crossesAt "

// sequences gives the order of an element's children in ECMA-376. Names joined
// by | may mix, and one marked ! is required.
var sequences = map[string]string{
	"workbook": "fileVersion fileSharing workbookPr workbookProtection bookViews sheets! functionGroups externalReferences definedNames calcPr " +
		"oleSize customWorkbookViews pivotCaches smartTagPr smartTagTypes webPublishing fileRecoveryPr webPublishObjects extLst",
	"worksheet": "sheetPr dimension sheetViews sheetFormatPr cols sheetData! sheetCalcPr sheetProtection protectedRanges scenarios autoFilter " +
		"sortState dataConsolidate customSheetViews mergeCells phoneticPr conditionalFormatting dataValidations hyperlinks printOptions pageMargins " +
		"pageSetup headerFooter rowBreaks colBreaks customProperties cellWatches ignoredErrors smartTags drawing legacyDrawing legacyDrawingHF " +
		"drawingHF picture oleObjects controls webPublishItems tableParts extLst",
	"sheetPr":      "tabColor outlinePr pageSetUpPr",
	"sheetView":    "pane selection pivotSelection extLst",
	"c":            "f v is extLst",
	"definedNames": "definedName!", "mergeCells": "mergeCell!", "hyperlinks": "hyperlink!", "cols": "col!", "dataValidations": "dataValidation!",
	"styleSheet": "numFmts fonts fills borders cellStyleXfs cellXfs cellStyles dxfs tableStyles colors extLst",
	"border":     "start|left end|right top bottom diagonal vertical horizontal",
	"xf":         "alignment protection extLst",
	"dxf":        "font numFmt fill alignment border protection extLst",

	"twoCellAnchor": "from! to! sp|grpSp|graphicFrame|cxnSp|pic|contentPart clientData!",
	"oneCellAnchor": "from! ext! sp|grpSp|graphicFrame|cxnSp|pic|contentPart clientData!",
	"graphicFrame":  "nvGraphicFramePr! xfrm! graphic!",
	"chartSpace":    "date1904 lang roundedCorners style clrMapOvr pivotSource protection chart! spPr txPr externalData printSettings userShapes extLst",
	"chart":         "title autoTitleDeleted pivotFmts view3D floor sideWall backWall plotArea legend plotVisOnly dispBlanksAs showDLblsOverMax extLst",
	"title":         "tx layout overlay spPr txPr extLst",
	"legend":        "legendPos legendEntry layout overlay spPr txPr extLst",
	"plotArea": "layout areaChart|area3DChart|lineChart|line3DChart|stockChart|radarChart|scatterChart|pieChart|pie3DChart|doughnutChart|barChart|" +
		"bar3DChart|ofPieChart|surfaceChart|surface3DChart|bubbleChart valAx|catAx|dateAx|serAx dTable spPr extLst",
	"barChart":     "barDir! grouping varyColors ser dLbls gapWidth overlap serLines axId! extLst",
	"lineChart":    "grouping! varyColors ser dLbls dropLines hiLowLines upDownBars marker smooth axId! extLst",
	"pieChart":     "varyColors ser dLbls firstSliceAng extLst",
	"scatterChart": "scatterStyle! varyColors ser dLbls axId! extLst",
	"ser":          "idx! order! tx spPr invertIfNegative pictureOptions marker explosion dPt dLbls trendline errBars cat|xVal val|yVal smooth shape bubbleSize bubble3D extLst",
	"dPt":          "idx! invertIfNegative marker bubble3D explosion spPr pictureOptions extLst",
	"dLbls": "dLbl delete numFmt spPr txPr dLblPos showLegendKey showVal showCatName showSerName showPercent showBubbleSize " +
		"separator showLeaderLines leaderLines extLst",
	"marker":       "symbol size spPr extLst",
	"errBars":      "errDir errBarType! errValType! noEndCap plus minus val spPr extLst",
	"scaling":      "logBase orientation max min extLst",
	"manualLayout": "layoutTarget xMode yMode wMode hMode x y w h extLst",
	"numCache":     "formatCode ptCount pt extLst",
	"catAx":        axis + "auto lblAlgn lblOffset tickLblSkip tickMarkSkip noMultiLvlLbl extLst",
	"valAx":        axis + "crossBetween majorUnit minorUnit dispUnits extLst",
	"txPr":         "bodyPr! lstStyle p!",
	"ln":           "noFill|solidFill|gradFill|pattFill prstDash|custDash round|bevel|miter headEnd tailEnd extLst",
}

// counted lists say how many children they have.
var counted = strings.Fields("numFmts fonts fills borders cellStyleXfs cellXfs cellStyles dxfs mergeCells dataValidations rowBreaks colBreaks")

// checkStructure applies the rules that all parts share.
func (c *checker) checkStructure(p *part) {
	if p.kind != "extended-properties" && strings.Contains(p.root.space, strictHost) != c.strict {
		c.fault(p, "mixes Strict and Transitional")
	}
	orders := map[string][]string{}
	p.root.walk(func(n *node) {
		if sequence, ok := sequences[n.name]; ok && (n.space == p.root.space || n.name == "ln") {
			if orders[n.name] == nil {
				orders[n.name] = strings.Fields(sequence)
			}
			c.checkOrder(p, n, orders[n.name])
		}
		if n.attr("count") != "" && slices.Contains(counted, n.name) && n.number("count") != len(n.children) {
			c.fault(p, "%s has the wrong count", n.name)
		}
		for _, a := range n.attrs {
			if _, ok := p.links[a.Value]; !ok && a.Value != "" && strings.HasSuffix(a.Name.Space, "/relationships") {
				c.fault(p, "%s refers to the missing relationship %s", n.name, a.Value)
			}
		}
	})
}

func (c *checker) checkOrder(p *part, n *node, order []string) {
	at := 0
	for _, child := range n.children {
		place := slices.IndexFunc(order, func(names string) bool { return oneOf(child.name, names) })
		switch {
		case place < 0 && child.space != n.space: // an extension
		case place < at:
			c.fault(p, "%s is out of place in %s", child.name, n.name)
		case child.space != n.space && n.name != "txPr" && n.name != "graphicFrame":
			c.fault(p, "%s is in another namespace than its %s", child.name, n.name)
		default:
			at = place
		}
	}
	for _, names := range order {
		if name, required := strings.CutSuffix(names, "!"); required && n.child(name) == nil {
			c.fault(p, "%s lacks %s", n.name, name)
		}
	}
}

func oneOf(name, names string) bool {
	for candidate := range strings.SplitSeq(strings.TrimSuffix(names, "!"), "|") {
		if candidate == name {
			return true
		}
	}
	return false
}

// unique reports each key that it is given twice.
func (c *checker) unique(p *part, what string) func(key string) {
	seen := map[string]bool{}
	return func(key string) {
		if key = strings.ToLower(key); seen[key] {
			c.fault(p, "%s %s is not unique", what, key)
		}
		seen[key] = true
	}
}
