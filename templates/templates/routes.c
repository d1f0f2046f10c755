{#- The includer binds `routes`, by instruction set, and the `arguments` of their functions. -#}
{%- for routes in routes %}
{%- if let Some(isa) = routes[0].isa %}
#if USE_{{ isa.macro_name() }}
{%- endif %}
{%- for route in routes %}{{ f.needs(route.function) }}{% if route.is_for_speed %}{{ f.needs("FOR_SIZE") }}{% endif %}
    if ({{ route.test() }}) { {{ route.function }}({{ arguments }}); return; }
{%- endfor %}
{%- if routes[0].isa.is_some() %}
#endif
{%- endif %}
{%- endfor %}
