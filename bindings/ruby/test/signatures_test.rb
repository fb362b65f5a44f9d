# frozen_string_literal: true

require "rbs"
require_relative "helper"

class SignaturesTest < PixwarpTest
  # Parsed before any test runs, because the parser of rbs 2.1 crashes once the heap has been compacted.
  LOADER = RBS::EnvironmentLoader.new.tap { _1.add(path: ROOT.join("bindings/ruby/sig")) }
  DECLARED = RBS::Environment.from_loader(LOADER).class_decls.transform_keys(&:to_s)

  def test_every_public_method_has_a_signature_and_no_other_does
    [Handle, Pix, Transform, Correction, Template, PageWriter, Document, DocumentWriter, Job].each do |type|
      members = DECLARED.fetch("::#{type}").primary.decl.members
      actual = type.public_instance_methods(false) - Object.instance_methods + type.singleton_methods(false)
      assert_equal actual.sort, members.map(&:name).sort
    end
  end
end
