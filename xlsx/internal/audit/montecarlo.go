package audit

var monteCarlo = Rule{ID: "monte-carlo"}

func checkMonteCarlo(*checker, *account) {}
