# frozen_string_literal: true

module Pixwarp
  # The steps of a job that are Ruby's own. The library never calls them: a page waits at each.
  module Functions
    def self.of(job) = job.instance_variable_get(:@functions) || []
    def self.give(job, functions) = job.tap { _1.instance_variable_set(:@functions, functions.freeze) }

    # Does each step that the prepared page waits for. The library refuses a page that waits for any other.
    def self.through(job, page)
      while (step = CApi.pixwarpPageGetWaitingStep(page)).between?(1, of(job).size)
        page = page.use { resume(_1, of(job)[step - 1]) }
      end
      page
    end

    def self.resume(page, function)
      CApi.pixwarpPageCopyWaitingImage(page).use do |given|
        result = function.call(given, CApi.pixwarpPageGetIndex(page))
        raise TypeError, "a job's block must give a Pix or nil, not #{result.class}" unless result in Pix | nil

        result ? result.use { CApi.pixwarpPageResume(page, _1) } : CApi.pixwarpPageResume(page, nil)
      end
    end
    private_class_method :resume
  end
  private_constant :Functions
end
