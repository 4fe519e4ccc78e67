package audit

var correlation = Rule{ID: "correlation"}

func checkCorrelations(*checker, *account) {}
