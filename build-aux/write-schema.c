/* Prints data/hycharts.xsd, which says what model/grammar.c says. */
#include <stdio.h>

#include "model/grammar.h"

static const char head[] =
    "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
    "<!-- The elements and attributes of a .hychart file; `hycharts-cli check` judges the rest.\n"
    "     Written from model/grammar.c by `ninja -C build update-schema`. -->\n"
    "<xs:schema xmlns:xs=\"http://www.w3.org/2001/XMLSchema\">\n"
    "  <xs:element name=\"hycharts\" type=\"hycharts\"/>\n";

static const char tail[] = "  <xs:complexType name=\"layout\">\n"
                           "    <xs:choice minOccurs=\"0\" maxOccurs=\"unbounded\">\n"
                           "      <xs:element name=\"note\" type=\"note\"/>\n"
                           "      <xs:element name=\"place\" type=\"place\"/>\n"
                           "    </xs:choice>\n"
                           "  </xs:complexType>\n"
                           "  <xs:complexType name=\"place\">\n"
                           "    <xs:choice minOccurs=\"0\" maxOccurs=\"unbounded\">\n"
                           "      <xs:element name=\"note\" type=\"note\"/>\n"
                           "      <xs:element name=\"place\" type=\"place\"/>\n"
                           "      <xs:element name=\"mark\" type=\"mark\"/>\n"
                           "    </xs:choice>\n"
                           "    <xs:attribute name=\"of\" type=\"xs:string\"/>\n"
                           "    <xs:attribute name=\"box\" type=\"xs:string\"/>\n"
                           "    <xs:attribute name=\"collapsed\" type=\"xs:boolean\"/>\n"
                           "  </xs:complexType>\n"
                           "  <xs:complexType name=\"mark\">\n"
                           "    <xs:attribute name=\"name\" type=\"xs:string\"/>\n"
                           "    <xs:attribute name=\"at\" type=\"xs:string\"/>\n"
                           "  </xs:complexType>\n"
                           "</xs:schema>\n";

static void
print_choices (HyAttr attr)
{
  printf ("  <xs:simpleType name=\"%s-word\">\n    <xs:restriction base=\"xs:string\">\n",
          hy_attr_get_name (attr));
  for (const char *const *word = hy_attr_get_choices (attr); *word != NULL; word++)
    printf ("      <xs:enumeration value=\"%s\"/>\n", *word);
  puts ("    </xs:restriction>\n  </xs:simpleType>");
}

static void
print_child (const char *name)
{
  printf ("      <xs:element name=\"%s\" type=\"%s\"/>\n", name, name);
}

static void
print_attribute (const char *name, const char *type, const char *suffix)
{
  printf ("    <xs:attribute name=\"%s\" type=\"%s%s\"/>\n", name, type, suffix);
}

static void
print_kind (HyKind kind)
{
  gboolean has_text = hy_kind_has_attr (kind, HY_ATTR_TEXT);

  printf ("  <xs:complexType name=\"%s\"%s>\n", hy_kind_get_name (kind),
          has_text ? " mixed=\"true\"" : "");
  puts ("    <xs:choice minOccurs=\"0\" maxOccurs=\"unbounded\">");
  for (HyKind child = 0; child < HY_N_KINDS; child++)
    if (hy_kind_get_name (child) != NULL && hy_kind_may_hold (kind, child))
      print_child (hy_kind_get_name (child));
  if (kind == HY_KIND_ROOT)
    print_child ("layout");
  puts ("    </xs:choice>");

  if (kind == HY_KIND_ROOT)
    print_attribute ("version", "xs:positiveInteger", "");
  for (HyAttr attr = HY_ATTR_TEXT + 1; attr < HY_N_ATTRS; attr++)
    if (hy_kind_has_attr (kind, attr) && hy_attr_get_choices (attr) != NULL)
      print_attribute (hy_attr_get_name (attr), hy_attr_get_name (attr), "-word");
    else if (hy_kind_has_attr (kind, attr))
      print_attribute (hy_attr_get_name (attr), "xs:string", "");
  if (has_text)
    puts ("    <xs:anyAttribute namespace=\"http://www.w3.org/XML/1998/namespace\" "
          "processContents=\"skip\"/>");
  puts ("  </xs:complexType>");
}

int
main (void)
{
  fputs (head, stdout);
  for (HyKind kind = 0; kind < HY_N_KINDS; kind++)
    if (hy_kind_get_name (kind) != NULL)
      print_kind (kind);
  for (HyAttr attr = 0; attr < HY_N_ATTRS; attr++)
    if (hy_attr_get_choices (attr) != NULL)
      print_choices (attr);
  fputs (tail, stdout);
  return 0;
}
