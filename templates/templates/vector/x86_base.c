{%- let bits = isa.bits() -%}
{%- let mm = format!("_mm{}", self.isa.bits()) -%}
{%- let vector = format!("__m{}i", self.isa.bits()) -%}
{%- let inline = format!("INLINE {}", self.isa.macro_name()) -%}
{%- let v = format!("{}_fq", self.isa) -%}
{% include "vector/x86.c" %}

{% block arithmetic %}{% endblock %}
