package data

// spellings is the one table of how keys, columns and choices may be written:
// the name, its German spelling, then others. Case, blanks, hyphens and
// underscores make no difference. Where two names of one template share a
// spelling, the one that the template lists first takes it.
const spellings = `
remark: Bemerkung, Bemerkungen, Kommentar, Anmerkung, Notiz, Hinweis, Quelle, remarks, comment, comments, note, notes, source
number: Nr, Nummer, lfd. Nr., Pos, no, index, i
file: Datei, Dateiname, filename, output, Ausgabe
key: Schlüssel, Einstellung, Parameter, setting
yes: ja, j, y, true, wahr, 1, x, on, an
no: nein, n, false, falsch, 0, off, aus

title: Titel, Überschrift
lab: Labor, Laboratorium, laboratory
operator: Bearbeiter, Prüfer, technician
date: Datum, Kalibrierdatum, calibration date
customer: Kunde, Auftraggeber, client
object: Gegenstand, Kalibriergegenstand, Objekt, item
manufacturer: Hersteller, maker
serial: Seriennummer, serial number, serial no, S/N, Serien-Nr., Fabrik-Nr.
id: Kennung, Ident, Ident-Nr., Identnummer, Inventarnummer, Prüfmittel, Prüfmittelnummer, Prüfmittel-Nr., Gerät, instrument, instrument id, identifier, asset

symbol: Symbol, Formelzeichen, Zeichen, Kurzzeichen, variable
name: Bezeichnung, Name, Beschreibung, Benennung, Einflussgröße, description
quantity: Größe, Eingangsgröße, input, input quantity
value: Wert, Werte, Schätzwert, Messwert, Messwerte, values, estimate, reading, readings, Ablesung, Ablesungen
unit: Einheit, Maßeinheit, units
distribution: Verteilung, Verteilungsform, Wahrscheinlichkeitsverteilung, dist, pdf, probability distribution
half_width: Halbbreite, Halbweite, halbe Breite, halbe Weite, Grenzabweichung, a, semi-range, half range
u: u, Standardunsicherheit, Standardmessunsicherheit, Unsicherheit, u(x), u(xi), standard uncertainty, uncertainty
U: U, erweiterte Unsicherheit, erweiterte Messunsicherheit, expanded, expanded uncertainty
k: k, Erweiterungsfaktor, coverage factor
dof: Freiheitsgrade, Freiheitsgrad, FG, df, nu, ν, degrees of freedom
readings: Ablesungen, Ablesung, Messwerte, Messwert, Beobachtungen, Einzelwerte, Anzeige, Istwert, reading, observations, observation, indication, measured
pooled_s: s_gepoolt, gepoolte Standardabweichung, sp, pooled standard deviation, pooled sd
pooled_dof: Freiheitsgrade_gepoolt
width_unit: Einheit_Unsicherheit, u unit, uncertainty unit, Einheit u
uncorrected: unkorrigiert, nicht korrigiert, uncorrected deviation
beta: beta, β, Knickpunktparameter
a: a, Größe 1, Symbol 1, symbol a, first
b: b, Größe 2, Symbol 2, symbol b, second
r: r, Korrelation, Korrelationskoeffizient, correlation, correlation coefficient
model: Modell, Modellgleichung, Gleichung, equation
result_unit: Ergebniseinheit, output unit
combination: Kombination, Summe, Verfahren, sum, method
quadratic: quadratisch, rss, gum
worst-case: Größtfehler, linear, ungünstigster Fall, maximum
worst_case: Größtfehler, linear, Maximalunsicherheit
second_order: zweite_Ordnung
auto: automatisch, automatic
coverage: Überdeckung, k-Regel, coverage rule
level: Niveau, Vertrauensniveau, Überdeckungswahrscheinlichkeit, Wahrscheinlichkeit, p, probability, confidence, confidence level, coverage probability
decimals: Dezimalstellen, Nachkommastellen

nominal: Nennmaß, Nennwert, Nennlänge, Messpunkt, Prüfpunkt, Sollwert, Länge, Endmaß, L, LN, nominal length, nominal value, length, point, points, block, gauge block
certified: Istmaß, Kalibrierwert, Scheinwert, richtiger Wert, Referenzwert, Normal, certificate value, certified value, calibrated value, actual, reference, reference value, standard
certificate: Kalibrierschein, Schein, Zertifikat, Kalibrierzeichen, certificate number, certificate no
resolution: Auflösung, Ziffernschritt, Ziffernschrittwert, Skalenteilungswert, Teilung, scale division, division
temperature: Temperatur, Raumtemperatur, Umgebungstemperatur, temp, room temperature, ambient temperature
lower: untere_Grenze, UGW, untere Toleranz, lower limit, lsl, min
upper: obere_Grenze, OGW, obere Toleranz, upper limit, usl, max
limit: Grenzwert, Fehlergrenze, Toleranz, mpe, tolerance, limits
`
