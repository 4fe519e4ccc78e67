package labels

import "gumsheet/xlsx/lang"

var (
	inLayout = lang.Text{EN: "layout file {0}, line {1}: {2}", DE: "Layoutdatei {0}, Zeile {1}: {2}"}
	tooLarge = lang.Text{
		EN: "this is far too long for a layout file; is it the right file?",
		DE: "das ist viel zu lang für eine Layoutdatei; ist es die richtige Datei?",
	}
	notTOML = lang.Text{
		EN: "this is not valid TOML ({0}). Texts, columns and cells stand in straight quotes: width = \"D\"",
		DE: "das ist kein gültiges TOML ({0}). Texte, Spalten und Zellen stehen in geraden Anführungszeichen: width = \"D\"",
	}
	noVersion    = lang.Text{EN: "the file must begin with version = 1", DE: "die Datei muss mit version = 1 beginnen"}
	newerVersion = lang.Text{
		EN: "it has format version {0}, and this gumsheet reads version {1}; use a newer gumsheet",
		DE: "sie hat die Formatversion {0}, dieses gumsheet liest Version {1}; bitte ein neueres gumsheet verwenden",
	}
	noBudget = lang.Text{
		EN: "it names no budget; each begins with a line [[budget]], in double brackets",
		DE: "sie nennt kein Budget; jedes beginnt mit einer Zeile [[budget]], in doppelten Klammern",
	}
	unknownKey = lang.Text{EN: "{0} is not known here; possible are {1}", DE: "{0} ist hier unbekannt; möglich sind {1}"}
	missingKey = lang.Text{EN: "this budget lacks “{0}”, as in {1}", DE: "diesem Budget fehlt „{0}“, etwa {1}"}
	notTable   = lang.Text{EN: "“{0}” is a section of its own: [budget.{0}]", DE: "„{0}“ ist ein eigener Abschnitt: [budget.{0}]"}
	notText    = lang.Text{EN: "“{0}” takes a text in quotes, or a number", DE: "„{0}“ erwartet einen Text in Anführungszeichen oder eine Zahl"}
	notBool    = lang.Text{EN: "“worst_case” is true or false, with no quotes", DE: "„worst_case“ ist true oder false, ohne Anführungszeichen"}
	badInputs  = lang.Text{
		EN: "{0} does not fit “inputs”, which lists either rows (\"6:11, 14\") or columns (\"C:H\"), each span in rising order",
		DE: "{0} passt nicht zu „inputs“: dort stehen entweder Zeilen (\"6:11, 14\") oder Spalten (\"C:H\"), jeder Bereich aufsteigend",
	}
	tooManyInputs = lang.Text{EN: "these are more than {0} inputs", DE: "das sind mehr als {0} Eingangsgrößen"}
	wrongWay      = lang.Text{
		EN: "[budget.{0}] does not fit “inputs”; write [budget.{1}]. Inputs in rows go with columns, and inputs in columns with rows",
		DE: "[budget.{0}] passt nicht zu „inputs“; richtig ist [budget.{1}]. Zu Eingangsgrößen in Zeilen gehört columns, zu solchen in Spalten rows",
	}
	badPlace  = lang.Text{EN: "{0} is no place on a sheet; write it like {1}", DE: "{0} ist keine Stelle auf einem Blatt; richtig wäre etwa {1}"}
	samePlace = lang.Text{EN: "“{0}” and “{1}” are both in {2}", DE: "„{0}“ und „{1}“ stehen beide in {2}"}
	noSize    = lang.Text{
		EN: "[budget.{0}] must name at least one of width, standard, contribution and variance",
		DE: "[budget.{0}] muss mindestens eines von width, standard, contribution und variance nennen",
	}
	divisorAndWeight = lang.Text{EN: "name either “divisor” or “weight”, not both", DE: "bitte entweder „divisor“ oder „weight“ nennen, nicht beide"}
	badCount         = lang.Text{EN: "“{0}” is a whole number from {1} to {2}", DE: "„{0}“ ist eine ganze Zahl von {1} bis {2}"}
	noStep           = lang.Text{
		EN: "[budget.repeat] needs “down” or “right”: how many rows or columns lie between one block and the next",
		DE: "[budget.repeat] braucht „down“ oder „right“: den Abstand von einem Block zum nächsten in Zeilen oder Spalten",
	}
	noSuchSheet  = lang.Text{EN: "the workbook has no sheet “{0}”; it has {1}", DE: "die Arbeitsmappe hat kein Blatt „{0}“; sie enthält {1}"}
	nothingThere = lang.Text{
		EN: "on sheet “{0}”, the cells of this budget's inputs are all empty",
		DE: "auf dem Blatt „{0}“ sind alle Zellen der Eingangsgrößen dieses Budgets leer",
	}
)

// Example is a layout file to start from, with comments.
var Example = lang.Text{
	EN: `# Tells gumsheet where a budget stands. Use it with --layout FILE.
# Delete the lines that your sheet has no column or cell for.
version = 1

[[budget]]                # once for each budget
sheet = "Budget"          # or several: ["Point 1", "Point 2"]
name = "Resistance"
unit = "Ω"
inputs = "6:11"           # the rows of the inputs; gaps: "6:8, 10:11"

[budget.columns]          # at least one of width, standard, contribution, variance
name = "C"
symbol = "B"
width = "D"               # half-width, certificate U or standard deviation
unit = "E"
distribution = "F"
divisor = "G"             # or weight, if the width is multiplied by it
sensitivity = "H"
contribution = "I"        # c·u(x)
dof = "J"
# also: estimate, standard (u(x)), variance ((c·u)²), type, n, welch, share

[budget.results]
combined = "I12"          # u
k = "I13"                 # a cell, or a number such as 2
expanded = "I14"          # U
# also: value, dof, reported

# The same block again and again; $ pins a row or column, as in Excel:
# [budget.repeat]
# times = 7
# down = 13               # or: right = 12

# Inputs side by side: inputs = "C:H", and [budget.rows] with row numbers.
`,
	DE: `# Sagt gumsheet, wo ein Budget steht. Aufruf mit --layout DATEI.
# Zeilen, zu denen das Blatt keine Spalte oder Zelle hat, einfach löschen.
version = 1

[[budget]]                # einmal je Budget
sheet = "Budget"          # oder mehrere: ["Punkt 1", "Punkt 2"]
name = "Widerstand"
unit = "Ω"
inputs = "6:11"           # die Zeilen der Eingangsgrößen; mit Lücken: "6:8, 10:11"

[budget.columns]          # mindestens eines von width, standard, contribution, variance
name = "C"
symbol = "B"
width = "D"               # Halbweite, U laut Kalibrierschein oder Standardabweichung
unit = "E"
distribution = "F"        # Verteilung
divisor = "G"             # Teiler; oder weight, wenn mit einer Gewichtung multipliziert wird
sensitivity = "H"         # Sensitivitätskoeffizient
contribution = "I"        # Unsicherheitsbeitrag c·u(x)
dof = "J"                 # Freiheitsgrade
# außerdem: estimate, standard (u(x)), variance ((c·u)²), type, n, welch, share

[budget.results]
combined = "I12"          # u
k = "I13"                 # eine Zelle oder eine Zahl wie 2
expanded = "I14"          # U
# außerdem: value, dof, reported

# Derselbe Block mehrmals; $ hält wie in Excel eine Zeile oder Spalte fest:
# [budget.repeat]
# times = 7
# down = 13               # oder: right = 12

# Eingangsgrößen nebeneinander: inputs = "C:H" und [budget.rows] mit Zeilennummern.
`,
}
