//! Tables as CSV that a spreadsheet reads as numbers and text, never as formulas.

pub fn csv(rows: &[Vec<String>]) -> String {
    rows.iter().map(|row| row.iter().map(|text| cell(text)).collect::<Vec<_>>().join(",") + "\r\n").collect()
}

fn cell(text: &str) -> String {
    let plain = text.replace('\u{202f}', "").replace('−', "-");
    if plain.trim_end_matches('%').parse::<f64>().is_ok_and(f64::is_finite) && !plain.starts_with('+') {
        return plain;
    }
    let runs = text.trim_start().starts_with(['=', '+', '-', '@']) || text.starts_with(['\t', '\r']);
    let text = if runs { format!("'{text}") } else { text.to_owned() };
    // Some locales split on semicolons, which would start a new cell.
    if text.contains([',', ';', '"', '\t', '\n', '\r']) { format!("\"{}\"", text.replace('"', "\"\"")) } else { text }
}

#[cfg(test)]
mod tests {
    #[test]
    fn numbers_stay_numbers_and_text_stays_text() {
        let cells = ["−1\u{202f}234.5", "98.6%", "=1+1", " @SUM(A1)", "-2+3", "+1", "a;=b", "say \"x\", y", "Level"];
        let expected = "-1234.5,98.6%,'=1+1,' @SUM(A1),'-2+3,'+1,\"a;=b\",\"say \"\"x\"\", y\",Level\r\n";
        assert_eq!(super::csv(&[cells.map(str::to_owned).into()]), expected);
    }
}
