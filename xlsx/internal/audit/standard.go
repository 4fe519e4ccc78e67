package audit

var referenceStandard = Rule{ID: "reference-standard"}

func checkStandards(*checker, *account) {}
