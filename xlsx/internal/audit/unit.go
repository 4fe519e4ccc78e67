package audit

var unitRule = Rule{ID: "unit"}

func checkUnits(*checker, *account) {}
