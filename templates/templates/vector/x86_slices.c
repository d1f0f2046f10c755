{#- For a value that lies in a vector as its words do in memory. -#}
{{ f.piece("load_slice", "") }}
{{ inline }} {{ f }} {{ f }}_load_slice(const void *words) { return {{ mm }}_loadu_si{{ bits }}((const {{ vector }} *)words); }
{{ f.piece("store_slice", "") }}
{{ inline }} void {{ f }}_store_slice(void *words, {{ f }} a) { {{ mm }}_storeu_si{{ bits }}(({{ vector }} *)words, a); }
