package audit

func addOverLength(*checker, *account) {}
